#include "closurecheck/program.h"

#include "closurecheck/detail/program_checks.h"
#include "closurecheck/detail/text.h"

namespace closurecheck {
namespace programs {

std::string_view name(Feature feature) {
  return detail::nameAt(feature, "arity", "assignment", "blocks", "loops", "recursion", "return",
                        "exceptions", "data", "rest", "defaults");
}

std::string name(Features features) {
  std::vector<std::string> names;
  for (const Feature feature : allFeatures) {
    if (features.has(feature)) names.emplace_back(name(feature));
  }
  return detail::joined(names, ",");
}

std::string_view name(Form form) { return detail::ruleOf(form).word; }
bool hasVariable(Form form) { return detail::ruleOf(form).hasVariable; }

bool operator==(const Node& a, const Node& b) {
  return a.form == b.form && a.variable == b.variable && a.number == b.number && a.parts == b.parts;
}

detail::Flaw::Flaw(const Node& root, const Node& at, const std::string& why)
    : InvalidArgument("not a program, at a node of the form '" + std::string(name(at.form)) +
                      "': " + why),
      cause(why) {
  // The rest of the tree is unchecked, and may be too deep to recurse on.
  for (std::vector<const Node*> pending{&root}; pending.back() != &at; ++place) {
    const std::vector<Node>& parts = pending.back()->parts;
    pending.pop_back();
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) pending.push_back(&*part);
  }
}

}  // namespace programs

struct Program::Data {
  programs::Node body;
  programs::detail::Outline outline = programs::detail::checkShape(body);
  std::vector<programs::Usage> variables =
      programs::detail::resolveScope(body, outline.highestIdentity);

  explicit Data(programs::Node tree) : body(std::move(tree)) {}
};

Program::Program() : Program(programs::Node()) {}

Program::Program(programs::Node body) : Program(untyped(std::move(body))) {
  programs::detail::checkTypes(data_->body, data_->variables.size());
}

Program Program::untyped(programs::Node body) {
  return Program(std::make_shared<const Data>(std::move(body)));
}

const programs::Node& Program::body() const { return data_->body; }
const std::vector<programs::Usage>& Program::variables() const { return data_->variables; }
Size Program::size() const { return data_->outline.size; }
programs::Features Program::features() const { return data_->outline.features; }

std::size_t Program::hash() const {
  std::uint64_t hash = 0;
  programs::detail::forEachNode(body(), [&](const programs::Node& node) {
    for (const std::uint64_t field :
         {static_cast<std::uint64_t>(node.form), std::uint64_t{node.parts.size()},
          std::uint64_t{node.variable}, static_cast<std::uint64_t>(node.number)})
      hash = detail::mix(hash, field);
  });
  return hash;
}

bool operator==(const Program& a, const Program& b) { return a.body() == b.body(); }

}  // namespace closurecheck

#include <algorithm>

#include "closurecheck/detail/program_checks.h"

namespace closurecheck::programs::detail {
namespace {

/// A pass numbers its new variables from the count of the old ones up, and may drop many of them.
constexpr Identity mostIdentities = 16 * largestProgram;

std::string describe(Sort sort) {
  switch (sort) {
    case Sort::Expression: return "an expression";
    case Sort::Test: return "a comparison";
    case Sort::Spread: return "a spread, which can only be the last argument of a call";
    case Sort::Statement: return "a statement";
    case Sort::Body: return "a body";
    default: return "a parameter";
  }
}

class ShapeChecker {
 public:
  explicit ShapeChecker(const Node& root) : root_(root) {}

  Outline check() {
    visit(root_, Sort::Body, {});
    return outline_;
  }

 private:
  struct Surroundings {
    std::size_t depth = 0;
    bool isInLoop = false;
    bool isInFunction = false;
  };

  void require(bool holds, const Node& at, const char* rule) const {
    if (!holds) throw Flaw(root_, at, rule);
  }

  void visit(const Node& node, Sort wanted, Surroundings around) {
    const FormRule& rule = ruleOf(node.form);
    if (rule.sort != wanted)
      throw Flaw(root_, node, "expected " + describe(wanted) + ", found " + describe(rule.sort));
    count(node, ++around.depth);
    const std::size_t star = rule.parts.find('*');
    const bool isFixed = star == std::string_view::npos;
    const std::size_t least = rule.parts.size() - (isFixed ? 0 : 2);
    const std::size_t parts = node.parts.size();
    require(parts >= least, node, "it has too few parts");
    require(parts == least || !isFixed, node, "it has too many parts");
    if (node.form == Form::Function) around = {around.depth, false, true};
    if (node.form == Form::For || node.form == Form::While) around.isInLoop = true;
    for (std::size_t i = 0; i < parts; ++i) {
      const bool isAfter = !isFixed && parts - i < rule.parts.size() - star;
      const std::size_t letter = isAfter ? rule.parts.size() - (parts - i) : std::min(i, star - 1);
      const bool isSpread =
          node.form == Form::Call && i > 0 && i + 1 == parts && node.parts[i].form == Form::Spread;
      visit(node.parts[i], isSpread ? Sort::Spread : static_cast<Sort>(rule.parts[letter]), around);
    }
    checkOwnRule(node, around);
    noteFeatures(node);
  }

  void count(const Node& node, std::size_t depth) {
    outline_.size += node.form == Form::Body ? 0 : 1;
    if (depth > deepestProgram || outline_.size > largestProgram) {
      throw LimitExceeded(Limit::Fixed, "a program can have " + std::to_string(largestProgram) +
                                            " nodes, nested " + std::to_string(deepestProgram) +
                                            " deep");
    }
    if (!ruleOf(node.form).hasVariable) return;
    require(node.variable < mostIdentities, node, "its variable's identity is too large");
    outline_.highestIdentity = std::max(outline_.highestIdentity, node.variable);
  }

  void checkOwnRule(const Node& node, const Surroundings& around) const {
    switch (node.form) {
      case Form::Number:
        return require(node.number >= -numberBound && node.number < numberBound, node,
                       "a number must fit in 30 bits");
      case Form::Break:
      case Form::Continue:
        return require(around.isInLoop, node, "no loop of its function is around it");
      case Form::Return: return require(around.isInFunction, node, "no function is around it");
      case Form::Parameter: return require(node.parts.size() <= 1, node, "it has too many parts");
      case Form::Function: return checkParameters(parametersOf(node));
      case Form::Rec:
        for (const Node& let : node.parts)
          require(let.form == Form::Let && let.parts[0].form == Form::Function, let,
                  "rec binds only functions");
        return;
      case Form::Unpack:
        for (const Node& binder : std::span(node.parts).subspan(1))
          require(binder.form == Form::Parameter && binder.parts.empty(), binder,
                  "unpack binds only plain variables");
        return;
      default: return;
    }
  }

  void checkParameters(std::span<const Node> parameters) const {
    for (std::size_t i = 1; i < parameters.size(); ++i) {
      const Node& before = parameters[i - 1];
      const Node& next = parameters[i];
      require(before.form != Form::Rest, before, "a rest parameter must be the last");
      require(before.parts.empty() || !next.parts.empty() || next.form == Form::Rest, next,
              "a parameter without a default cannot follow one that has one");
    }
  }

  void noteFeatures(const Node& node) {
    Features& features = outline_.features;
    if (const std::optional<Feature> own = ruleOf(node.form).feature) features.add(*own);
    const bool isDefault = node.form == Form::Parameter && !node.parts.empty();
    if (isDefault) features.add(Feature::Defaults);
    if (isDefault || ruleOf(node.form).feature == Feature::Rest ||
        (node.form == Form::Function && parametersOf(node).size() != 1) ||
        (node.form == Form::Call && node.parts.size() != 2))
      features.add(Feature::Arity);
    if (node.form != Form::If && node.form != Form::Try) return;
    for (const Node& body : node.parts) {
      if (std::any_of(body.parts.begin(), body.parts.end(), isDeclaration))
        features.add(Feature::Blocks);
    }
  }

  const Node& root_;
  Outline outline_;
};

}  // namespace

Outline checkShape(const Node& body) { return ShapeChecker(body).check(); }

}  // namespace closurecheck::programs::detail

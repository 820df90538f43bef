// Whether a fault in a construct or an idiom would show in the output of the programs of a run.
// That a program has one is not enough, since it may never run, or its value may go nowhere.

#include <algorithm>
#include <set>

#include "closurecheck/detail/engine/hunt.h"
#include "closurecheck/detail/program_forms.h"
#include "source_kind.h"

namespace closurecheck::detail {
namespace showing {

using programs::Form;
using programs::Node;
using programs::detail::forEachNode;
using programs::detail::Sort;
using programs::detail::sortOf;

/// A program that is broken in one place at a time.
class Specimen {
 public:
  explicit Specimen(const Program& program)
      : body_(program.body()), right_(programs::detail::execute(program)) {
    add(body_, nullptr);
  }
  Specimen(const Specimen&) = delete;
  Specimen& operator=(const Specimen&) = delete;

  /// Whether the output changes if the node at this place is lost, or gives another number.
  bool shows(std::size_t place) {
    constexpr int mostTried = 6;
    auto [node, parent] = places_.at(place);
    if (sortOf(*node) == Sort::Statement && !programs::detail::isDeclaration(*node))
      return differsWith(*node, programs::node(Form::Block, Node()));
    if (node->form == Form::Body && parent != nullptr) node = &parent->parts.back();
    if (node->parts.empty() && sortOf(*node) == Sort::Parameter) node = parent;
    std::vector<Node*> values;
    forEachNode(*node, [&](Node& one) {
      if (sortOf(one) == Sort::Expression && one.form != Form::Function &&
          values.size() < mostTried)
        values.push_back(&one);
    });
    // The step is large, so that it turns a test too.
    constexpr std::int32_t step = 1000;
    return std::any_of(values.begin(), values.end(), [&](Node* value) {
      return differsWith(*value, programs::node(Form::Add, *value, programs::number(step)));
    });
  }

  Form formAt(std::size_t place) const { return places_[place].first->form; }
  std::size_t size() const { return places_.size(); }

 private:
  void add(Node& node, Node* parent) {
    places_.emplace_back(&node, parent);
    for (Node& part : node.parts) add(part, &node);
  }

  bool differsWith(Node& node, Node broken) {
    std::swap(node, broken);
    bool differs = false;
    try {
      const programs::detail::Execution run =
          programs::detail::execute(Program::untyped(body_), 2 * right_.steps);
      differs = !run.finished() || run.output != right_.output;
    } catch (const Error&) {
      // Its value was no number.
    }
    std::swap(node, broken);
    return differs;
  }

  Node body_;
  programs::detail::Execution right_;
  /// In the order of the text, each with its parent.
  std::vector<std::pair<Node*, Node*>> places_;
};

/// A wide program would be dear to run again and again.
bool isWorthBreaking(const Case& asked) { return asked.source == "programs"; }

/// What lowering made has no node to break, and counts as it is.
bool showsIdiom(const source::IdiomUse& use, Specimen& specimen) {
  return use.origin == 0 || specimen.shows(use.origin - 1);
}

}  // namespace showing

std::vector<std::string> ProgramKind::unshown(const std::vector<CasePtr>& passed) const {
  using programs::Form;
  std::set<Form> forms;
  for (std::size_t place = 0; place < static_cast<std::size_t>(Form::Body); ++place) {
    const auto form = static_cast<Form>(place);
    const std::optional<programs::Feature> feature = programs::detail::ruleOf(form).feature;
    const bool isImpure =
        form == Form::Do || form == Form::If || form == Form::SetFirst || form == Form::SetSecond;
    // A `while` counts by assigning.
    const bool cannotEnd = form == Form::While && without().has(programs::Feature::Assignment);
    if ((!feature || !without().has(*feature)) && !(plan_.programs.pure && isImpure) && !cannotEnd)
      forms.insert(form);
  }
  for (auto asked = passed.begin(); asked != passed.end() && !forms.empty(); ++asked) {
    if (!showing::isWorthBreaking(**asked)) continue;
    showing::Specimen specimen(programOf(**asked).program);
    for (std::size_t place = 0; place < specimen.size(); ++place) {
      if (forms.contains(specimen.formAt(place)) && specimen.shows(place))
        forms.erase(specimen.formAt(place));
    }
  }
  std::vector<std::string> names;
  names.reserve(forms.size());
  for (const Form form : forms) names.push_back("depend on (" + std::string(name(form)) + ")");
  return names;
}

std::vector<std::string> SourceKind::unshown(const std::vector<CasePtr>& passed) const {
  std::set left(idiomsInUse_.begin(), idiomsInUse_.end());
  for (const CasePtr& asked : passed) {
    std::optional<showing::Specimen> specimen;
    for (const source::IdiomUse& use : sourceCaseOf(*asked).written.uses) {
      if (!left.contains(use.idiom) || !showing::isWorthBreaking(*asked)) continue;
      if (!specimen) specimen.emplace(programOf(*asked).program);
      if (showing::showsIdiom(use, *specimen)) left.erase(use.idiom);
    }
  }
  std::vector<std::string> names = ProgramKind::unshown(passed);
  for (const source::IdiomId id : left) names.push_back("depend on " + language_.idiom(id).name);
  return names;
}

std::vector<source::IdiomId> SourceKind::idiomsInUse() const {
  std::set<source::IdiomId> idioms;
  for (std::size_t place = 0; place < source::constructCount; ++place) {
    const std::optional<programs::Feature> feature =
        source::featureOf(static_cast<source::Construct>(place));
    if (!feature || !without().has(*feature))
      idioms.insert(language_.ways.at(place).begin(), language_.ways.at(place).end());
  }
  return {idioms.begin(), idioms.end()};
}

CasePtr SourceKind::showcaseOf(const source::Idiom& idiom, std::uint64_t slot) const {
  Random random(mix(plan_.seed, 0), slot);
  ProgramOptions options = plan_.programs;
  constexpr std::uint64_t mostDrafts = 200;
  constexpr std::uint64_t slotsForEachDraft = 10;
  for (std::uint64_t drafts = 0; drafts < mostDrafts; ++drafts) {
    // An idiom that fits no small program gets ever larger ones.
    options.size = sizeFor(slot + slotsForEachDraft * drafts, random);
    ProgramCase bare = sampleNarrow(options, random);
    bare.isShowcase = true;
    const std::shared_ptr<SourceCase> made =
        caseOf(std::move(bare), {{}, drawNaming(false, random)}, &random, {idiom.id});
    std::optional<showing::Specimen> specimen;
    for (const source::IdiomUse& use : made->written.uses) {
      if (use.idiom != idiom.id) continue;
      if (!specimen) specimen.emplace(made->program);
      if (showing::showsIdiom(use, *specimen)) return made;
    }
  }
  return nullptr;
}

/// Two of three early slots go through the idioms, twice over, so that even a rare one shows. The
/// third has the wide programs.
CasePtr SourceKind::draw(std::uint64_t slot, unsigned halvings) const {
  constexpr std::uint64_t period = 3;
  const std::uint64_t passes = plan_.settings.isHunt() ? hunt::showcasesOfIdiom : 2;
  constexpr Size largestShowcase = 400;
  CasePtr usual = ProgramKind::draw(slot, halvings);
  if (slot < firstSlotOfRareIdioms()) return usual;
  const std::uint64_t place = slot - firstSlotOfRareIdioms();
  const std::uint64_t number = place - place / period;
  if (place % period == period - 1 || number >= passes * idiomsInUse_.size() || halvings > 0 ||
      !showing::isWorthBreaking(*usual) || usual->size > largestShowcase)
    return usual;
  const CasePtr showcase =
      showcaseOf(language_.idiom(idiomsInUse_[number % idiomsInUse_.size()]), place);
  return showcase ? showcase : usual;
}

}  // namespace closurecheck::detail

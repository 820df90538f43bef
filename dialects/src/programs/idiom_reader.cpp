#include <limits>
#include <sstream>

#include "closurecheck/detail/dialects/language.h"

namespace closurecheck::detail::source {
namespace {

/// The sets of holes that a text may have, and holes that may be added to any of them.
struct Shapes {
  std::vector<Holes> choices;
  Holes extra = {};
};

struct ConstructRow {
  std::string_view key;
  Shapes shapes;
  /// Its idiom where the file gives none.
  std::string_view usual = {};
};

const std::array<ConstructRow, constructCount>& constructRows() {
  using enum Hole;
  const Shapes ofValue{{{Value}}};
  const Shapes ofOperator{{{Left, Right}}};
  const Shapes ofName{{{Name}}, {Index}};
  const Shapes ofJump{{{}}, {Label}};
  const Shapes ofReturn{{{Value}, {Test, Then, Else}}, {Label}};
  static const std::array<ConstructRow, constructCount> rows{{
      {"number", ofValue, "{value}"},
      {"variable", {{{Name}}}, "{name}"},
      {"add", ofOperator, "{left} + {right}"},
      {"subtract", ofOperator, "{left} - {right}"},
      {"less", ofOperator, "{left} < {right}"},
      {"less-or-equal", ofOperator, "{left} <= {right}"},
      {"equal", ofOperator, "{left} == {right}"},
      {"choose", {{{Test, Then, Else}}}},
      {"function",
       {{{Parameters, Body},
         {Parameters, Result},
         {Names, Body},
         {Each, Body},
         {Parameters, Lets, Body},
         {Body},
         {Result}},
        {Local}}},
      {"call",
       {{{Function, Arguments},
         {Function, Arguments, List},
         {Each, Body},
         {Each, Result},
         {Effects, Result}}},
       "{function}({arguments})"},
      {"pair", ofOperator},
      {"first", {{{Pair}}}},
      {"second", {{{Pair}}}},
      {"list", {{{Items}}}},
      {"length", {{{List}}}},
      {"item", {{{List, Index}, {List, IndexFromOne}}}},
      {"let",
       {{{Name, Value},
         {Name, Parameters, Body},
         {Name, Test, Then, Else},
         {Lets},
         {Names, Values}},
        {After}}},
      {"emit", ofValue},
      {"do", ofValue},
      {"if", {{{Test, Then, Else}, {Test, Then}, {Test, Effects}}}},
      {"set",
       {{{Name, Value}, {Name, Parameters, Body}, {Name, Test, Then, Else}, {Name, Increment}}}},
      {"block", {{{Body}}, {Local}}},
      {"for", {{{Name, From, To, Body}, {Name, From, Last, Body}}, {Lead, Step, Local}}},
      {"while", {{{Test, Body}}, {Lead, Step}}},
      {"break", ofJump},
      {"continue", ofJump},
      {"rec",
       {{{Each},
         {Names, Each},
         {Name, Value},
         {Name, Parameters, Body},
         {Name, Parameters, Each, Body}},
        {After}}},
      {"return", ofReturn},
      {"result", {ofReturn.choices}},
      {"throw", ofValue},
      {"try", {{{Name, Body, Handler}}}},
      {"try-call", {{{Name, Function, Handler}}}},
      {"unpack", {{{First, Second, Value}, {First, Second, Left, Right}}, {After}}},
      {"set-first", {{{Pair, Value}}}},
      {"set-second", {{{Pair, Value}}}},
      {"fallback", {{{Name, Value}}}},
      {"nonlocal", {{{Names}}}},
      {"parameter", ofName, "{name}"},
      {"default", {{{Name, Value}}, {Index}}},
      {"optional", ofName},
      {"rest", {{{Name}, {}}, {Index}}},
      {"main", {{{Body}}}, "{body}"},
  }};
  return rows;
}

const std::vector<std::string> factNames{
    "assigned",  "captured",  "breaks", "continues", "returns",          "jumps", "independent",
    "constant",  "named",     "call",   "choice",    "single",           "empty", "plain",
    "only-rest", "tail-call", "pure",   "negative",  "captured-in-loop", "top",   "first",
    "last",      "outermost"};

const std::vector<std::string> attributeNames{"text",    "when",   "scope",    "each",
                                              "between", "around", "prologue", "late"};

Pattern patternOf(std::string_view text, const Shapes& shapes) {
  Pattern made = Pattern::ofIdiom(text);
  const Holes own = made.holes() - shapes.extra - Holes{Hole::Temp};
  if (std::count(shapes.choices.begin(), shapes.choices.end(), own) > 0) return made;
  std::vector<std::string> choices;
  choices.reserve(shapes.choices.size());
  for (const Holes choice : shapes.choices) choices.push_back(choice.text());
  throw InvalidArgument("it has " + own.text() + ", and takes " + joined(choices, "; or "));
}

bool isInOnePair(std::string_view text) {
  int open = 0;
  for (const char& sign : text) {
    open += sign == '(' ? 1 : sign == ')' ? -1 : 0;
    if (open == 0) return sign == ')' && &sign == &text.back();
  }
  return false;
}

std::vector<Condition> conditionsIn(const std::string& text) {
  constexpr std::string_view negation = "not ";
  std::vector<Condition> conditions;
  std::istringstream parts(text);
  for (std::string part; std::getline(parts, part, ',');) {
    std::string_view word = trimmed(part);
    const bool holds = !word.starts_with(negation);
    if (!holds) word = trimmed(word.substr(negation.size()));
    conditions.push_back(
        {static_cast<Fact>(readChoice("a condition", std::string(word), factNames)), holds});
  }
  return conditions;
}

/// The members of a list are parameters, unless they have values.
Shapes shapesOfEach(Construct construct, Holes holes) {
  using enum Hole;
  if (holes.has(Lets) || construct == Construct::Call) return {{{Name, Value}}};
  if (holes.has(Body)) return {{{Name}}, {Index}};
  return {{{Name, Value}, {Name, Parameters, Body}}};
}

std::size_t everydayWaysOf(Construct construct) {
  constexpr std::size_t ofVaried = 5;
  using enum Construct;
  const bool isVaried = construct == Let || construct == Rec || construct == Function ||
                        construct == Main || construct == Number;
  return isVaried ? ofVaried : 1;
}

/// The entries of one idiom, by attribute.
struct IdiomDraft {
  std::string name;
  std::map<std::string, TomlEntry> attributes;
};

Idiom idiomOf(const IdiomDraft& draft, Construct construct) {
  std::vector<TomlEntry> entries;
  entries.reserve(draft.attributes.size());
  for (const auto& [attribute, entry] : draft.attributes) entries.push_back(entry);
  if (!draft.attributes.contains("text"))
    refuseEntry(entries[0],
                "its idiom has no text; an idiom cannot be called " + joined(attributeNames, ", "));
  Keys keys(entries);
  const auto keyFor = [&](const std::string& attribute) {
    return draft.attributes.contains(attribute) ? draft.attributes.at(attribute).key : attribute;
  };
  const auto withText = [&](const std::string& attribute, const auto& use) {
    keys.with(keyFor(attribute),
              [&](const TomlEntry& entry) { use(Keys::held<std::string>(entry, "a string")); });
  };
  Idiom idiom{std::string(keyOf(construct)) + "." + draft.name};
  const Shapes& shapes = constructRows().at(static_cast<std::size_t>(construct)).shapes;
  withText("text", [&](const std::string& text) {
    idiom.text = patternOf(text, shapes);
    idiom.isOneLine = trimmed(text).find('\n') == std::string_view::npos;
    idiom.isEnclosed = isInOnePair(trimmed(text));
  });
  withText("when", [&](const std::string& text) { idiom.when = conditionsIn(text); });
  withText("scope", [&](const std::string& text) {
    idiom.reach = static_cast<Reach>(readChoice("it", text, reachNames));
  });
  const Holes holes = idiom.text.holes();
  const bool hasList = holes.hasAny({Hole::Each, Hole::Lets});
  keys.forbid(keyFor("each"), !hasList, "the text has neither {each} nor {lets}");
  withText("each", [&](const std::string& text) {
    idiom.each = patternOf(text, shapesOfEach(construct, holes));
  });
  keys.forbid(keyFor("text"), hasList && idiom.each.holes().empty(),
              "it needs each, to say how one member of its list is written");
  keys.text(keyFor("between"), idiom.between);
  keys.forbid(keyFor("around"), !shapes.extra.has(Hole::Label), "only a jump has it");
  withText("around", [&](const std::string& text) {
    idiom.around = patternOf(text, {{{Hole::Body}}, {Hole::Label}});
  });
  keys.forbid(keyFor("text"), holes.has(Hole::Label) && !idiom.around,
              "it needs around, to say where {label} leads");
  keys.forbid(keyFor("prologue"), !shapes.extra.has(Hole::Index), "only a parameter has it");
  withText("prologue", [&](const std::string& text) {
    idiom.prologue = patternOf(text, {{{Hole::Name}}, {Hole::Index}});
  });
  keys.flag(keyFor("late"), idiom.isLate);
  const bool isDeclaration = construct == Construct::Let || construct == Construct::Rec;
  keys.forbid(
      keyFor("late"),
      idiom.isLate && (!isDeclaration || holes.hasAny({Hole::After, Hole::Lets, Hole::Values})),
      "only the declaration of a function can come late");
  return idiom;
}

/// Takes one entry of a construct. `path` is what follows the construct's own key.
void takeEntry(const TomlEntry& entry, const std::string& path, std::vector<IdiomDraft>& drafts) {
  const bool isRemoval = entry.value == TomlValue(false);
  if (path.empty()) drafts.clear();
  if (const auto* texts = std::get_if<std::vector<std::string>>(&entry.value);
      texts != nullptr && path.empty()) {
    for (const std::string& text : *texts)
      drafts.push_back({std::to_string(drafts.size() + 1),
                        {{"text", {entry.key, text, entry.file, entry.position}}}});
    return;
  }
  const std::size_t dot = path.find('.');
  const bool isOnlyOne =
      path.empty() || std::count(attributeNames.begin(), attributeNames.end(), path) > 0;
  const std::string name = isOnlyOne ? "plain" : path.substr(0, dot);
  const std::string attribute = dot != std::string::npos     ? path.substr(dot + 1)
                                : isOnlyOne && !path.empty() ? path
                                                             : "text";
  if (std::count(attributeNames.begin(), attributeNames.end(), attribute) == 0)
    refuseEntry(entry, "there is no such key" + didYouMean(attribute, attributeNames));
  if (name.empty() ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos)
    refuseEntry(entry, "the name of an idiom has only small letters, digits and hyphens");
  if (isOnlyOne) std::erase_if(drafts, [&](const IdiomDraft& one) { return one.name != name; });
  auto draft = std::find_if(drafts.begin(), drafts.end(),
                            [&](const IdiomDraft& one) { return one.name == name; });
  if (isRemoval && attribute == "text") {
    if (draft == drafts.end() && !path.empty())
      refuseEntry(entry, "there is no such idiom to remove");
    if (draft != drafts.end()) drafts.erase(draft);
    return;
  }
  if (draft == drafts.end()) draft = drafts.insert(draft, {name, {}});
  std::erase_if(draft->attributes, [&](const auto& old) { return old.second.file != entry.file; });
  draft->attributes[attribute] = entry;
}

}  // namespace

std::string_view keyOf(Construct construct) {
  return constructRows().at(static_cast<std::size_t>(construct)).key;
}

Pattern patternWith(std::string_view text, Holes holes) {
  Pattern made = Pattern::ofIdiom(text);
  if (made.holes() == holes) return made;
  throw InvalidArgument("it has " + made.holes().text() + ", and takes " + holes.text());
}

void readIdioms(Keys& keys, Construct construct, Language& language) {
  const auto place = static_cast<std::size_t>(construct);
  const ConstructRow& row = constructRows().at(place);
  const std::string key = "program." + std::string(row.key);
  TomlEntry& blamed = language.entries.at(place);
  std::vector<IdiomDraft> drafts;
  for (const TomlEntry* entry : keys.findAll(key)) {
    takeEntry(*entry, entry->key.substr(std::min(key.size() + 1, entry->key.size())), drafts);
    blamed = *entry;
  }
  blamed.key = key;
  // In a pure language the value of a program or a function is just its last expression.
  const bool isLast = construct == Construct::Emit ||
                      (construct == Construct::Result && !language.writes(Construct::Return));
  const std::string usual(language.isPure && isLast ? "{value}" : row.usual);
  if (drafts.empty() && !usual.empty())
    drafts.push_back({"plain", {{"text", {key, usual, blamed.file, {}}}}});
  // A jump is plain only if nothing goes around its target.
  std::stable_partition(drafts.begin(), drafts.end(),
                        [](const IdiomDraft& one) { return !one.attributes.contains("around"); });
  for (const IdiomDraft& draft : drafts) {
    if (language.idioms.size() == std::numeric_limits<IdiomId>::max())
      refuseEntry(blamed, "there are too many idioms");
    Idiom& idiom = language.idioms.emplace_back(idiomOf(draft, construct));
    idiom.id = static_cast<IdiomId>(language.idioms.size());
    idiom.rank = language.ways.at(place).size();
    idiom.isEveryday = idiom.rank < everydayWaysOf(construct);
    language.ways.at(place).push_back(idiom.id);
  }
}

}  // namespace closurecheck::detail::source

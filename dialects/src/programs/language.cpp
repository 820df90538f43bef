#include "closurecheck/detail/dialects/language.h"

#include "closurecheck/detail/program_forms.h"

namespace closurecheck::detail::source {
namespace {

using programs::Feature;

/// Finds what a language lacks, and what it cannot do without.
class Inventory {
 public:
  explicit Inventory(Language& language) : language_(language) {}

  void take() {
    using enum Construct;
    for (const Construct needed : {Let, Emit, If})
      require(has(needed) || (language_.isPure && needed == If), needed, "it is missing");
    require(has(Function) || hasHole(Let, Hole::Body), Function,
            "it is missing, and no idiom of program.let declares a function");
    require(has(Result), Result, "it is missing, and no plain program.return can stand for it");
    require(has(Choose) || has(Return), Choose, "it is missing, and so is program.return");
    offer(Feature::Assignment, {Set});
    offer(Feature::Blocks, {Block});
    offer(Feature::Recursion, {Rec});
    offer(Feature::Return, {Return});
    if (language_.isPure) {
      offer(Feature::Data, {Pair, First, Second});
    } else {
      offer(Feature::Data, {Pair, First, Second, SetFirst, SetSecond});
    }
    offer(Feature::Rest, {Rest, List, Length, Item});
    require(!has(Rest) || hasHole(Call, Hole::List), Rest,
            "it needs an idiom of program.call that spreads a {list}");
    if (has(Default)) {
      offer(Feature::Defaults, {Default});
    } else {
      offer(Feature::Defaults, {Optional, Fallback});
    }
    offer(Feature::Exceptions, {Throw, has(TryCall) ? TryCall : Try});
    offer(Feature::Loops, {While});
    needs(For, {While});
    // Lowering writes these with flags, and with functions that return early.
    needs(While, {Set});
    needs(TryCall, {Set, Return});
    if (language_.reach == Reach::Function) needs(While, {Return});
  }

 private:
  bool has(Construct construct) const { return language_.writes(construct); }
  bool hasHole(Construct construct, Hole hole) const {
    const std::vector<IdiomId>& ways = language_.waysOf(construct);
    return std::any_of(ways.begin(), ways.end(),
                       [&](IdiomId id) { return language_.idiom(id).text.has(hole); });
  }

  void require(bool holds, Construct blamed, const std::string& cause) const {
    if (!holds) refuseEntry(language_.entries.at(static_cast<std::size_t>(blamed)), cause);
  }
  void needs(Construct given, std::initializer_list<Construct> others) const {
    for (const Construct other : others)
      require(!has(given) || has(other), given,
              "it needs program." + std::string(keyOf(other)) + " as well");
  }
  /// A feature has all of its constructs, or none.
  void offer(Feature feature, std::initializer_list<Construct> constructs) {
    for (const Construct one : constructs) needs(one, constructs);
    if (!has(*constructs.begin())) language_.lacks.add(feature);
  }

  Language& language_;
};

}  // namespace

std::optional<Feature> featureOf(Construct construct) {
  using enum Construct;
  const auto isAnyOf = [&](std::initializer_list<Construct> constructs) {
    return std::count(constructs.begin(), constructs.end(), construct) > 0;
  };
  if (isAnyOf({Set, Nonlocal})) return Feature::Assignment;
  if (isAnyOf({Block})) return Feature::Blocks;
  if (isAnyOf({For, While, Break, Continue})) return Feature::Loops;
  if (isAnyOf({Rec})) return Feature::Recursion;
  if (isAnyOf({Return})) return Feature::Return;
  if (isAnyOf({Throw, Try, TryCall})) return Feature::Exceptions;
  if (isAnyOf({Pair, First, Second, Unpack, SetFirst, SetSecond})) return Feature::Data;
  if (isAnyOf({Rest, List, Length, Item})) return Feature::Rest;
  if (isAnyOf({Default, Optional, Fallback})) return Feature::Defaults;
  return std::nullopt;
}

void Language::refuse(Construct unwritten) const {
  refuseEntry(entries.at(static_cast<std::size_t>(unwritten)),
              "none of its idioms fits a program; add one without conditions");
}

Language readLanguage(Keys& keys, const TomlEntry& first, bool isPure) {
  Language language;
  language.isPure = isPure;
  language.entries.fill(first);
  for (std::size_t i = 0; i < constructCount; ++i)
    readIdioms(keys, static_cast<Construct>(i), language);
  if (!language.writes(Construct::Result)) {
    for (const IdiomId id : language.waysOf(Construct::Return)) {
      if (!language.idiom(id).around)
        language.ways.at(static_cast<std::size_t>(Construct::Result)).push_back(id);
    }
  }
  language.reach = static_cast<Reach>(
      keys.choice("program.scope", reachNames, static_cast<std::size_t>(language.reach)));
  language.hasHeadsApart = keys.choice("program.heads", {"joined", "apart"}) == 1;
  const std::vector<std::string>& madeUp = language.madeUpNames =
      keys.list("program.made-up-names");
  keys.forbid("program.made-up-names",
              std::set(madeUp.begin(), madeUp.end()).size() < madeUp.size(), "it has a name twice");
  language.hasOpenOrder = keys.choice("program.order", {"left-to-right", "open"}) == 1;
  language.aligns = keys.choice("program.indent", {"line", "column"}) == 1;
  keys.text("program.separator", language.separator);
  keys.with("program.group", [&](const TomlEntry& entry) {
    language.group = patternWith(Keys::held<std::string>(entry, "a string"), {Hole::Value});
  });
  keys.text("program.nothing", language.nothing);
  constexpr std::int64_t leastLargest = 999'999;
  keys.count("program.largest", language.largest, leastLargest);
  return language;
}

void takeInventory(Language& language) { Inventory(language).take(); }

}  // namespace closurecheck::detail::source

#include "closurecheck/detail/dialects/source.h"

#include <utility>

#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/text.h"
#include "lowering.h"
#include "page.h"
#include "speller.h"

namespace closurecheck::detail::source {
namespace {

bool isOperator(const Code& whole) {
  return whole.construct >= Construct::Add && whole.construct <= Construct::Equal;
}

/// Whether an operator or a call beside it could take it apart.
bool isLoose(const Code& whole) {
  using enum Construct;
  return isOperator(whole) || whole.is(Choose) || whole.is(Function) || whole.is(Pair) ||
         whole.is(List) || (whole.is(Number) && whole.number < 0);
}

/// The variables that a function binds and those that it assigns, inner functions aside.
void gatherWrites(const Code& whole, std::vector<Identity>& bound,
                  std::vector<Identity>& assigned) {
  for (const Code& part : whole.parts) {
    if (part.binds()) bound.push_back(part.variable);
    if (part.assigns() && std::count(assigned.begin(), assigned.end(), part.variable) == 0)
      assigned.push_back(part.variable);
    if (!part.is(Construct::Function)) gatherWrites(part, bound, assigned);
  }
}

Code nonlocalsOf(const Code& function) {
  std::vector<Identity> bound;
  std::vector<Identity> assigned;
  gatherWrites(function, bound, assigned);
  Code outer{Construct::Nonlocal};
  for (const Identity variable : assigned) {
    if (std::count(bound.begin(), bound.end(), variable) == 0) outer.parts.push_back(use(variable));
  }
  return outer;
}

class Writer {
 public:
  Writer(const Language& language, const Variables& variables, const Spelling& wished,
         Random* random, Taste taste)
      : language_(language),
        speller_(language, variables, wished, random, taste),
        page_(language, variables.size(), wished.naming) {}

  Source sourceOf(const Code& whole) {
    page_.openScope(true);
    write(whole, {});
    page_.closeScope();
    const Names names = page_.names(whole, speller_.used);
    std::string text = page_.textWith(names.ofVariable);
    if (language_.isOnOneLine) text = joined(wordsIn(text), " ");
    return {std::move(text),
            std::move(speller_.used),
            deepest_,
            std::move(speller_.granted),
            std::move(speller_.uses),
            names.reusing};
  }

 private:
  /// One idiom, while its text is filled in.
  struct Frame {
    const Code& whole;
    const Idiom& idiom;
    const Place& place;
    /// The statements that it stands for.
    std::span<const Code> own = {&whole, 1};
    /// Of a parameter: its position, and the argument that a call gives it.
    std::size_t index = 0;
    const Code* argument = nullptr;
    std::size_t temp = 0;
    Identity local = 0;
    bool hasDeclared = false;
    /// Whether the scope of its function, its loop or its handler has been opened.
    bool hasOpened = false;
    std::vector<std::pair<const Code*, const Idiom*>> prologues = {};

    bool has(Hole hole) const { return idiom.text.has(hole); }
  };
  /// Where the jumps of one sort lead, if something goes around their target.
  struct Landing {
    const Idiom* idiom = nullptr;
    std::size_t label = 0;
  };
  using Landings = std::array<Landing, returns + 1>;

  // Constructs

  /// Where a statement cannot stand, an idiom has one line and no prologue.
  const Idiom& idiomFor(const Code& whole, const Place& place, bool isInline = false) {
    if (const Jumps sort = jumpOf(whole); sort <= returns && landings_.at(sort).idiom != nullptr)
      return *landings_.at(sort).idiom;
    const Idiom* idiom = speller_.choose(whole, place, [&](const Idiom& one) {
      return !one.around && (!isInline || (one.isOneLine && !one.prologue));
    });
    if (idiom == nullptr) language_.refuse(whole.construct);
    return *idiom;
  }

  void write(const Code& whole, const Place& place, bool isOperand = false) {
    const Idiom& idiom = idiomFor(whole, place);
    const auto fillIn = [&] { writeAs(idiom, whole, place); };
    if (isOperand && isLoose(whole) && !idiom.isEnclosed) return wrap(language_.group, 0, fillIn);
    fillIn();
  }

  /// Gives the number of statements that the idiom took.
  std::size_t writeAs(const Idiom& idiom, const Code& whole, const Place& place) {
    deepest_ = std::max(deepest_, ++depth_);
    Frame frame{whole, idiom, place};
    const bool isRun =
        whole.is(Construct::Let) && (frame.has(Hole::Lets) || frame.has(Hole::Values));
    if (isRun) frame.own = leadingLets(place.onward);
    const bool hasOwnScope = frame.has(Hole::Local) || (hasHeadsApart_ && frame.has(Hole::After));
    if (hasOwnScope) page_.openScope(false);
    if (frame.has(Hole::Local)) page_.declare(frame.local = page_.addVariable(), Reach::Own);
    if (whole.isDeclaration() && reachOf(frame) != Reach::After) declare(frame);
    const bool hasOwnVariable = whole.binds() && endsInBody(whole);
    if (hasOwnVariable && reachOf(frame) != Reach::After) openVariable(frame);
    if (whole.is(Construct::Call) && idiom.reach.value_or(Reach::After) != Reach::After)
      openFunction(frame);
    if (whole.isLoop()) {
      land(breaks, whole.parts.back(), [&] { fill(idiom.text, frame); });
    } else {
      fill(idiom.text, frame);
    }
    if (hasOwnVariable) page_.closeScope();
    if (whole.isDeclaration()) declare(frame);
    if (hasOwnScope) page_.closeScope();
    --depth_;
    return frame.has(Hole::After) ? place.onward.size() : frame.own.size();
  }

  static bool endsInBody(const Code& whole) {
    return !whole.parts.empty() && whole.parts.back().is(Construct::Body);
  }

  /// Writes the target of jumps, with whatever must go around it.
  template <class Work>
  void land(Jumps sort, const Code& body, const Work& work) {
    const Landing outer = std::exchange(landings_.at(sort), {});
    const Code* jump = hasLandings_ ? jumpOutOf(body, sort) : nullptr;
    if (jump != nullptr && language_.hasLanding(jump->construct)) {
      const Idiom* idiom = speller_.choose(*jump, {{jump, 1}}, [](const Idiom&) { return true; });
      if (idiom != nullptr && idiom->around) landings_.at(sort) = {idiom, ++labels_};
    }
    const auto [idiom, label] = landings_.at(sort);
    if (idiom != nullptr) {
      wrap(*idiom->around, label, work);
    } else {
      work();
    }
    landings_.at(sort) = outer;
  }

  // Statements

  void statements(std::span<const Code> all, Place place) {
    std::vector<std::pair<const Idiom*, Place>> late;
    const std::size_t start = page_.size();
    const auto onNewLine = [&](const Idiom& idiom, const Place& at) {
      if (page_.size() > start) page_.add("\n");
      const std::size_t taken = writeAs(idiom, at.onward[0], at);
      if (page_.size() > start) page_.dropLineIfBlank();
      return taken;
    };
    for (place.onward = all; !place.onward.empty(); place.isFirst = false) {
      const Idiom& idiom = idiomFor(place.onward[0], place);
      if (idiom.isLate) late.emplace_back(&idiom, place);
      place.onward = place.onward.subspan(idiom.isLate ? 1 : onNewLine(idiom, place));
    }
    for (const auto& [idiom, at] : late) onNewLine(*idiom, at);
    if (page_.size() == start) page_.add(language_.nothing);
  }

  /// Writes what comes after a head, whose scope is open.
  template <class Work>
  void afterHead(const Work& work) {
    if (hasHeadsApart_) page_.openBody();
    work();
    if (hasHeadsApart_) page_.closeScope();
  }

  void block(const Code& body, const Place& outer) {
    page_.openScope(false);
    statements(body.parts, {.isInLoop = outer.isInLoop});
    page_.closeScope();
  }

  void turn(Frame& frame) {
    const Code& loop = frame.whole;
    std::span<const Code> body = loop.statements();
    if (frame.has(Hole::Lead)) body = body.subspan(1);
    if (frame.has(Hole::Step)) body = body.first(body.size() - 1);
    if (loop.is(Construct::For)) {
      openVariable(frame);
    } else {
      page_.openScope(false);
    }
    land(continues, loop.parts.back(),
         [&] { afterHead([&] { statements(body, {.isInLoop = true}); }); });
    if (!loop.is(Construct::For)) page_.closeScope();
  }

  /// Statements as expressions, which lack the `;`.
  void effects(std::span<const Code> all) {
    list(all, language_.separator, [&](const Code& effect) {
      writeAs(idiomFor(effect, {}, true), effect, {});
      page_.retract(";");
    });
  }

  // Functions

  void openFunction(Frame& frame) {
    if (std::exchange(frame.hasOpened, true)) return;
    page_.openScope(true);
    for (const Code& parameter : functionIn(frame.whole)->parameters())
      page_.declare(parameter.variable, Reach::Own, Binder::Parameter);
  }

  void parameters(Frame& frame) {
    openFunction(frame);
    const std::span<const Code> all = functionIn(frame.whole)->parameters();
    list(all, language_.separator, [&](const Code& one) {
      const Place place{.isFirst = &one == all.data() || (&one)[-1].construct != one.construct};
      Frame own{one, idiomFor(one, place, frame.has(Hole::Result)), place};
      own.index = &one - all.data();
      if (own.idiom.prologue) frame.prologues.emplace_back(&one, &own.idiom);
      fill(own.idiom.text, own);
    });
  }

  void functionBody(Frame& frame) {
    openFunction(frame);
    afterHead([&] { functionStatements(frame); });
    page_.closeScope();
  }

  void functionStatements(Frame& frame) {
    const Code& function = *functionIn(frame.whole);
    if (language_.writes(Construct::Nonlocal)) {
      if (const Code outer = nonlocalsOf(function); !outer.parts.empty()) {
        write(outer, {});
        page_.add("\n");
      }
    }
    for (const auto& [parameter, idiom] : frame.prologues) {
      Frame own{*parameter, *idiom, frame.place};
      own.index = parameter - function.parts.data();
      fill(*idiom->prologue, own);
      page_.add("\n");
    }
    std::span<const Code> body = function.statements();
    if (frame.has(Hole::Lets)) body = body.subspan(leadingLets(body).size());
    land(returns, function.parts.back(),
         [&] { statements(body, {.isTop = true, .isFirst = true}); });
  }

  void result(Frame& frame) {
    if (frame.has(Hole::Effects))
      return write(functionIn(frame.whole)->statements().back().parts[0], {});
    openFunction(frame);
    write(functionIn(frame.whole)->statements().back().parts[0], {});
    page_.closeScope();
  }

  // Variables

  /// A function that is declared can see its own name.
  Reach reachOf(const Frame& frame) const {
    const Reach reach = frame.idiom.reach.value_or(language_.reach);
    const bool seesItself = frame.whole.is(Construct::Rec) || frame.has(Hole::Parameters);
    return seesItself ? std::max(reach, Reach::Own) : reach;
  }

  void declare(Frame& frame) {
    if (std::exchange(frame.hasDeclared, true)) return;
    // Variables that are made at once must not have one name.
    const bool areSeveral = frame.own.size() > 1 || !frame.whole.is(Construct::Let);
    const Reach reach = std::max(reachOf(frame), areSeveral ? Reach::Own : Reach::After);
    for (const Code& one : frame.own)
      forEachDeclared(one, [&](Identity variable) { page_.declare(variable, reach); });
  }

  /// That of a loop or a handler.
  void openVariable(Frame& frame) {
    if (std::exchange(frame.hasOpened, true)) return;
    page_.openScope(false);
    page_.declare(frame.whole.variable, reachOf(frame),
                  frame.whole.isLoop() ? Binder::OfLoop : Binder::OfHandler);
  }

  // Holes

  template <class Each>
  void list(std::span<const Code> members, std::string_view separator, const Each& each) {
    const std::size_t start = page_.size();
    for (const Code& member : members) {
      const bool follows = page_.size() > start;
      if (follows) page_.add(separator);
      const std::size_t before = page_.size();
      each(member);
      if (follows && page_.size() == before) page_.retract(separator);
    }
  }

  void expressions(std::span<const Code> all) {
    list(all, language_.separator, [&](const Code& one) { write(one, {}); });
  }

  void members(Frame& frame, std::span<const Code> all) {
    list(all, frame.idiom.between, [&](const Code& member) {
      Frame own{member, frame.idiom, frame.place};
      own.index = &member - all.data();
      if (frame.whole.is(Construct::Call)) own.argument = &frame.whole.parts[own.index + 1];
      fill(frame.idiom.each, own);
      if (frame.whole.is(Construct::Let) && !frame.hasDeclared)
        page_.declare(member.variable, Reach::Own);
    });
    frame.hasDeclared = true;
  }

  void each(Frame& frame) {
    const Code& whole = frame.whole;
    if (whole.is(Construct::Rec) && !frame.has(Hole::Body)) return members(frame, whole.parts);
    if (!whole.is(Construct::Call)) openFunction(frame);
    members(frame, functionIn(whole)->parameters());
  }

  void lets(Frame& frame) {
    if (!frame.whole.is(Construct::Function)) return members(frame, frame.own);
    openFunction(frame);
    const std::span<const Code> leading = leadingLets(frame.whole.statements());
    for (const Code& let : leading) page_.declare(let.variable, Reach::Block);
    members(frame, leading);
  }

  void names(Frame& frame) {
    const Code& whole = frame.whole;
    if (whole.is(Construct::Function)) openFunction(frame);
    list(whole.is(Construct::Let)        ? frame.own
         : whole.is(Construct::Function) ? whole.parameters()
                                         : whole.parts,
         language_.separator, [&](const Code& one) { page_.mention(one.variable); });
  }

  void value(const Frame& frame) {
    const Code& whole = frame.whole;
    if (whole.is(Construct::Number)) return page_.add(std::to_string(whole.number));
    if (frame.argument != nullptr) return write(*frame.argument, {});
    if (whole.is(Construct::Rec)) return write(whole.parts[0].parts[0], {});
    const bool isSecond = whole.is(Construct::SetFirst) || whole.is(Construct::SetSecond);
    write(whole.parts[isSecond ? 1 : 0], {}, whole.is(Construct::Do));
  }

  void body(Frame& frame) {
    const Code& whole = frame.whole;
    if (whole.isLoop()) return turn(frame);
    if (whole.is(Construct::Main))
      return statements(whole.statements(), {.isTop = true, .isFirst = true, .isOutermost = true});
    if (whole.is(Construct::Block) || whole.is(Construct::Try))
      return block(whole.parts[0], frame.place);
    functionBody(frame);
  }

  void branch(const Frame& frame, std::size_t which) {
    const Code& whole = frame.whole;
    if (whole.is(Construct::If) && which > 0) return block(whole.parts[which], frame.place);
    const bool isOwn =
        whole.is(Construct::If) || whole.is(Construct::While) || whole.is(Construct::Choose);
    write((isOwn ? whole : whole.parts[0]).parts[which], {}, which > 0 && isOwn);
  }

  void index(const Frame& frame, int base) {
    if (!frame.whole.is(Construct::Item)) return page_.add(std::to_string(frame.index));
    const Code& position = frame.whole.parts[1];
    if (base == 0) return write(position, {}, true);
    write(numeral(position.number + base), {});
  }

  void fillHole(Hole which, Frame& frame) {
    const Code& whole = frame.whole;
    const std::span<const Code> parts = whole.parts;
    const Code& halves = whole.is(Construct::Unpack) ? parts[0] : whole;
    switch (which) {
      case Hole::Name: return page_.mention((whole.is(Construct::Rec) ? parts[0] : whole).variable);
      case Hole::Names: return names(frame);
      case Hole::Value: return value(frame);
      case Hole::Values:
        return list(frame.own, language_.separator,
                    [&](const Code& let) { write(let.parts[0], {}); });
      case Hole::Left: return write(halves.parts[0], {}, isOperator(whole));
      case Hole::Right: return write(halves.parts[1], {}, isOperator(whole));
      case Hole::Test: return branch(frame, 0);
      case Hole::Then: return branch(frame, 1);
      case Hole::Else: return branch(frame, 2);
      case Hole::Function: return write(parts[0], {}, whole.is(Construct::Call));
      case Hole::Arguments:
        return expressions(parts.subspan(1, parts.size() - (frame.has(Hole::List) ? 2 : 1)));
      case Hole::Parameters: return parameters(frame);
      case Hole::Body: return body(frame);
      case Hole::Result: return result(frame);
      case Hole::Handler:
        openVariable(frame);
        return afterHead(
            [&] { statements(whole.statements(), {.isInLoop = frame.place.isInLoop}); });
      case Hole::Pair: return write(parts[0], {}, true);
      case Hole::First: return page_.mention(parts[1].variable);
      case Hole::Second: return page_.mention(parts[2].variable);
      case Hole::List:
        if (whole.is(Construct::Call)) return write(parts.back().parts[0], {});
        return write(parts[0], {}, true);
      case Hole::Items: return expressions(parts);
      case Hole::Index: return index(frame, 0);
      case Hole::IndexFromOne: return index(frame, 1);
      case Hole::From: return write(parts[0], {}, true);
      case Hole::To: return write(parts[1], {}, true);
      case Hole::Last: return write(numeral(parts[1].number - 1), {}, true);
      case Hole::Increment: return write(parts[0].parts[1], {});
      case Hole::Each: return each(frame);
      case Hole::Lets: return lets(frame);
      case Hole::Effects:
        if (whole.is(Construct::If)) return effects(parts[1].parts);
        return effects(std::span(parts[0].statements()).first(parts[0].statements().size() - 1));
      case Hole::Lead: return effects({&whole.statements().front(), 1});
      case Hole::Step: return effects({&whole.statements().back(), 1});
      case Hole::After:
        declare(frame);
        return afterHead([&] {
          statements(frame.place.onward.subspan(frame.own.size()),
                     {.isInLoop = frame.place.isInLoop});
        });
      case Hole::Temp: return temp(frame.temp);
      case Hole::Local: return page_.mention(frame.local);
      case Hole::Label: return label(landings_.at(jumpOf(whole)).label);
      default: return;
    }
  }

  /// No variable has such a name.
  void temp(std::size_t& number) {
    if (number == 0) number = ++temps_;
    page_.add("tmp" + std::to_string(number));
  }
  void label(std::size_t number) { page_.add("label" + std::to_string(number)); }

  void fill(const Pattern& text, Frame& frame) {
    fillWith(text, [&](Hole which) { fillHole(which, frame); });
  }

  /// For a pattern that has one hole for code.
  template <class Work>
  void wrap(const Pattern& text, std::size_t ownLabel, const Work& work) {
    std::size_t ownTemp = 0;
    fillWith(text, [&](Hole which) {
      if (which == Hole::Label) return label(ownLabel);
      if (which == Hole::Temp) return temp(ownTemp);
      work();
    });
  }

  /// A hole that stays empty takes its line with it, or else a separator.
  template <class Fill>
  void fillWith(const Pattern& text, const Fill& fillOne) {
    constexpr Holes lists{Hole::Arguments, Hole::Parameters, Hole::Names, Hole::Items};
    bool owesSeparator = false;
    for (const Pattern::Piece& piece : text.pieces()) {
      const bool skips = owesSeparator && piece.before.starts_with(language_.separator);
      page_.add(std::string_view(piece.before).substr(skips ? language_.separator.size() : 0));
      if (piece.hole == Hole::None) return;
      const std::size_t start = page_.size();
      const std::size_t indent = page_.indentTo(piece);
      fillOne(piece.hole);
      page_.outdent(indent);
      const bool isEmpty = page_.size() == start;
      if (isEmpty) page_.dropLineIfBlank();
      owesSeparator =
          isEmpty && lists.has(piece.hole) &&
          !(piece.before.ends_with(language_.separator) && page_.retract(language_.separator));
    }
  }

  const Language& language_;
  Speller speller_;
  Page page_;
  bool hasHeadsApart_ = language_.hasHeadsApart && speller_.used.naming >= Naming::OverHeads;
  Landings landings_{};
  bool hasLandings_ = language_.hasLanding(Construct::Break) ||
                      language_.hasLanding(Construct::Continue) ||
                      language_.hasLanding(Construct::Return);
  std::size_t temps_ = 0;
  std::size_t labels_ = 0;
  std::size_t depth_ = 0;
  std::size_t deepest_ = 0;
};

}  // namespace

Source writeSource(const Program& program, const Language& language, const Spelling& spelling,
                   Random* random, Taste taste) {
  const Lowered lowered = lower(program, language, spelling.keepsTailCalls);
  return Writer(language, lowered.variables, spelling, random, taste).sourceOf(lowered.whole);
}

bool hasTailChain(const programs::detail::Execution& run) {
  constexpr std::uint64_t shortestChain = 16;
  return run.framesWithTailCalls >= run.frames + shortestChain;
}

Source writeAsNoted(const Program& program, const Language& language, std::string_view stored,
                    bool keepsTailCalls) {
  std::vector<std::string> words = spellingNoteIn(stored);
  Spelling wished = spellingOf(words, language, stored.size());
  wished.keepsTailCalls = keepsTailCalls;
  Source source = writeSource(program, language, wished);
  for (const std::string& word : wordsOnNames(wished)) std::erase(words, word);
  for (const std::size_t place : source.granted)
    std::erase(words, wordOf(place, language.idiom(wished.idioms[place])));
  if (words.empty()) return source;
  throw InvalidArgument("its note asks for " + joined(words, " ") +
                        ", but the dialect has no such idiom that fits there");
}

}  // namespace closurecheck::detail::source

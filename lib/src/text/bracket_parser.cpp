// closure     ::= '<' term ',' environment '>' | term
// environment ::= '[' (entry (',' entry)*)? ']' | '□' | closure ':' environment
// entry       ::= closure | name '=' closure        the latter in named notation

#include <unordered_map>

#include "characters.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/fold.h"
#include "parsers.h"

namespace closurecheck::detail {
namespace {

class BracketParser {
 public:
  BracketParser(Lexer& lexer, Reading& reading) : lexer_(lexer), reading_(reading) {}

  Value parse() {
    Value value = parseValue();
    for (const auto& names : namesByClosure_)
      reading_.bound.insert(reading_.bound.end(), names.begin(), names.end());
    return value;
  }

 private:
  Value parseValue() {
    if (lexer_.isAt(TokenKind::OpenBracket) || lexer_.isAt(TokenKind::Box)) {
      return parseRest({.position = lexer_.peek().position});
    }
    if (!lexer_.isAt(TokenKind::OpenAngle)) return resolve(readTerm(false), {});
    Value closure = parseRest(openClosure());
    if (!lexer_.takeIf(TokenKind::Colon)) return closure;
    return parseRest({.position = lexer_.peek().position, .entries = {toClosure(closure)}});
  }

  using EntryNames = std::unordered_map<std::string, Index>;

  /// An environment being read, with the term before it if it belongs to a closure.
  struct Frame {
    std::optional<WrittenTerm> term = {};
    Position position;
    std::vector<Closure> entries = {};
    std::vector<Token> names = {};
    bool inBrackets = false;
    /// Its place in `namesByClosure_`.
    std::size_t number = 0;
  };

  WrittenTerm readTerm(bool enclosed) {
    if (reading_.notation == Notation::Blc) return {parseBlcTerm(lexer_)};
    WrittenTerm written = lexer_.isScheme() ? parseSchemeTerm(lexer_, reading_)
                                            : parseInfixTerm(lexer_, reading_, enclosed);
    if (keepsNames()) namesByClosure_.push_back(std::move(written.binders));
    reading_.names.insert(reading_.names.end(), written.names.begin(), written.names.end());
    return written;
  }

  bool keepsNames() const {
    return keepsBinderNames(lexer_.options()) && reading_.notation != Notation::Blc;
  }

  Frame openClosure() {
    const Position position = lexer_.take().position;
    WrittenTerm term = readTerm(true);
    if (!lexer_.takeIf(TokenKind::Comma)) lexer_.failUnclosed(position, "',' and an environment");
    return {.term = std::move(term), .position = position, .number = namesByClosure_.size() - 1};
  }

  Value parseRest(Frame outermost) {
    Stack<Frame> frames;
    frames.push(std::move(outermost));
    bool more = startEntry(frames.top());
    while (true) {
      if (more && lexer_.isAt(TokenKind::OpenAngle)) {
        frames.push(openClosure());
        more = startEntry(frames.top());
        continue;
      }
      Value done = more ? resolve(readTerm(true), {}) : close(frames.pop());
      if (frames.empty()) return done;
      frames.top().entries.push_back(toClosure(done));
      more = finishEntry(frames.top());
    }
  }

  /// Reads up to the next entry. False if the environment ended instead.
  bool startEntry(Frame& frame) {
    if (!frame.inBrackets) {
      if (lexer_.takeIf(TokenKind::Box)) return false;
      if (lexer_.isAt(TokenKind::OpenAngle)) return true;
      lexer_.expect(TokenKind::OpenBracket, "an environment");
      frame.inBrackets = true;
      if (lexer_.takeIf(TokenKind::CloseBracket)) return false;
    }
    if (reading_.notation == Notation::Named ||
        (!reading_.notation && lexer_.isAt(TokenKind::Name))) {
      reading_.notation = Notation::Named;
      frame.names.resize(frame.entries.size());
      frame.names.push_back(lexer_.expect(TokenKind::Name, "the name of an entry"));
      lexer_.expect(TokenKind::Equals, "'=' after the name of an entry");
    }
    return true;
  }

  bool finishEntry(Frame& frame) {
    if (frame.inBrackets && lexer_.takeIf(TokenKind::CloseBracket)) return false;
    if (!lexer_.takeIf(frame.inBrackets ? TokenKind::Comma : TokenKind::Colon)) {
      lexer_.failUnclosed(frame.position, frame.inBrackets ? "',' or ']'" : "':'");
    }
    return startEntry(frame);
  }

  Value close(const Frame& frame) {
    Environment environment(frame.entries);
    if (!frame.term) return environment;
    if (!lexer_.takeIf(TokenKind::CloseAngle)) lexer_.failUnclosed(frame.position, "'>'");
    for (const Token& name : frame.names) reading_.names.push_back(name.text);
    if (keepsNames()) {
      std::vector<std::string> entries(frame.entries.size());
      for (std::size_t i = 0; i < frame.names.size(); ++i) entries[i] = frame.names[i].text;
      auto& names = namesByClosure_[frame.number];
      names.insert(names.begin(), entries.begin(), entries.end());
    }
    return Closure(resolve(*frame.term, frame), std::move(environment));
  }

  /// Turns the names that no binder caught into entries of `owner`, or else free variables.
  Term resolve(const WrittenTerm& written, const Frame& owner) {
    if (written.unbound.empty()) return written.term;
    EntryNames entries;
    for (Index i = 0; i < owner.names.size(); ++i)
      entries.try_emplace(std::string(owner.names[i].text), i);
    for (Index i = 0; i < owner.names.size(); ++i)
      entries.try_emplace(plainSpellingOf(owner.names[i].text), i);
    const auto entryNamed = [&](std::string_view name) {
      if (entries.empty()) return entries.end();
      const auto exact = entries.find(std::string(name));
      return exact != entries.end() ? exact : entries.find(plainSpellingOf(name));
    };
    std::vector<Index> indices;
    for (const Token& name : written.unbound) {
      const auto entry = entryNamed(name.text);
      indices.push_back(entry != entries.end() ? entry->second
                                               : owner.entries.size() + freeIndex(name));
    }
    for (const std::string_view name : written.unboundInDefinitions) {
      if (entryNamed(name) == entries.end() && !numberOf(name))
        reading_.freeInDefinitions.emplace_back(name);
    }
    return replaceFree(written.term, [&](Index free, Index depth) {
      if (indices[free] + depth > largestIndex) {
        lexer_.fail(written.unbound[free].position, "this index is past the limit of 18 digits");
      }
      return Term::var(indices[free] + depth);
    });
  }

  static std::optional<Index> numberOf(std::string_view name) {
    // A name without the prefix can be a number only if it is a literal.
    const std::string_view digits =
        name.substr(name.starts_with(freePrefix) ? freePrefix.size() : 0);
    const Index index = integerIn<Index>(digits).value_or(unbounded);
    if (index > largestIndex || digits != std::to_string(index)) return std::nullopt;
    return index;
  }

  Index freeIndex(const Token& name) {
    if (const std::optional<Index> index = numberOf(name.text)) {
      if (given_.contains(*index)) {
        lexer_.fail(name.position, quoted(name.text) +
                                       " is the index of a free name before it; "
                                       "give all free variables names, or all numbers");
      }
      numberedEnd_ = std::max(numberedEnd_, *index + 1);
      return *index;
    }
    if (isDigit(name.text[0]))
      lexer_.fail(name.position, "a literal has no 0 in front, and at most 18 digits");
    // `(lambda (x) x)` is also an application of three names, which nobody means.
    if (!lexer_.isInformal() && !lexer_.options().strict &&
        (isLambdaWord(name.text) || name.text == "define" || name.text.starts_with("letrec")))
      lexer_.fail(name.position, "the name " + quoted(name.text) + " is unbound");
    FreeNames* names = lexer_.options().freeNames;
    if (names == nullptr) {
      throw UnboundName(lexer_.options().file, name.position,
                        "the name " + quoted(name.text) +
                            " is unbound (free variables are written free0, free1, ...)");
    }
    if (freeIndices_.empty()) {
      for (const auto& [index, known] : *names) freeIndices_[plainSpellingOf(known)] = index;
    }
    // A program's complaint must not pass for a term.
    if (lexer_.options().strict && name.text.find_first_of("-?!") != std::string_view::npos &&
        !freeIndices_.contains(plainSpellingOf(name.text)))
      lexer_.fail(name.position, "the name " + quoted(name.text) + " is unbound");
    const Index next = std::max(numberedEnd_, names->empty() ? 0 : names->rbegin()->first + 1);
    const auto [place, isNew] = freeIndices_.try_emplace(plainSpellingOf(name.text), next);
    if (isNew) names->emplace(next, name.text);
    if (isNew) given_.insert(next);
    reading_.unbound.push_back(name.text);
    return place->second;
  }

  Lexer& lexer_;
  Reading& reading_;
  std::vector<std::vector<std::string>> namesByClosure_;
  /// Free variables with numbers and with names must not meet on one index.
  Index numberedEnd_ = 0;
  std::set<Index> given_;
  std::unordered_map<std::string, Index> freeIndices_;
};

}  // namespace

Value parseBracketed(Lexer& lexer, Reading& reading) {
  return BracketParser(lexer, reading).parse();
}

// Tromp's binary lambda calculus:  term ::= 00 term | 01 term term | 1+ 0

Term parseBlcTerm(Lexer& lexer) {
  Token bits;
  const auto nextBit = [&] {
    if (bits.text.empty()) bits = lexer.expect(TokenKind::Number, "more bits to finish the term");
    const char bit = bits.text[0];
    if (bit > '1') lexer.fail(bits.position, "expected 0 or 1, found " + quoted({&bit, 1}));
    bits.text.remove_prefix(1);
    ++bits.position.column;
    return bit == '1';
  };
  using Part = std::monostate;
  Term term = unfoldTerm(Part(), [&](Part part) {
    if (!nextBit()) return nextBit() ? Layer<Part>::app(part, part) : Layer<Part>::lam(part);
    Index index = 0;
    while (nextBit()) ++index;
    return Layer<Part>::var(index);
  });
  if (!bits.text.empty()) lexer.fail(bits.position, "bits are left over after a whole term");
  return term;
}

}  // namespace closurecheck::detail

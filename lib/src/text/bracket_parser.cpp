// closure     ::= '<' term ',' environment '>' | term
// environment ::= '[' (entry (',' entry)*)? ']' | '□' | closure ':' environment
// entry       ::= closure | name '=' closure        the latter in named notation

#include <charconv>
#include <unordered_map>

#include "closurecheck/detail/replace.h"
#include "parsers.h"

namespace closurecheck::detail {
namespace {

class BracketParser {
 public:
  BracketParser(Lexer& lexer, std::optional<Notation>& notation)
      : lexer_(lexer), notation_(notation) {}

  Value parse() {
    if (lexer_.isAt(TokenKind::OpenBracket) || lexer_.isAt(TokenKind::Box)) {
      return parseRest({.position = lexer_.peek().position});
    }
    if (!lexer_.isAt(TokenKind::OpenAngle)) return resolve(readTerm(false), {});
    Value closure = parseRest(openClosure());
    if (!lexer_.takeIf(TokenKind::Colon)) return closure;
    return parseRest({.position = lexer_.peek().position, .entries = {toClosure(closure)}});
  }

 private:
  using EntryNames = std::unordered_map<std::string_view, Index>;

  /// An environment being read, with the term before it if it belongs to a closure.
  struct Frame {
    std::optional<WrittenTerm> term = {};
    Position position;
    std::vector<Closure> entries = {};
    std::vector<Token> names = {};
    bool inBrackets = false;
  };

  WrittenTerm readTerm(bool enclosed) {
    if (notation_ == Notation::Blc) return {parseBlcTerm(lexer_)};
    return parseInfixTerm(lexer_, notation_, enclosed);
  }

  Frame openClosure() {
    const Position position = lexer_.take().position;
    WrittenTerm term = readTerm(true);
    if (!lexer_.takeIf(TokenKind::Comma)) lexer_.failUnclosed(position, "',' and an environment");
    return {std::move(term), position};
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
    if (notation_ == Notation::Named || (!notation_ && lexer_.isAt(TokenKind::Name))) {
      notation_ = Notation::Named;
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
    return Closure(resolve(*frame.term, frame), std::move(environment));
  }

  /// Turns the names that no binder caught into entries of `owner`, or else free variables.
  Term resolve(const WrittenTerm& written, const Frame& owner) {
    if (written.unbound.empty()) return written.term;
    EntryNames entries;
    for (Index i = 0; i < owner.names.size(); ++i) entries.try_emplace(owner.names[i].text, i);
    std::vector<Index> indices;
    for (const Token& name : written.unbound) {
      const auto entry = entries.find(name.text);
      indices.push_back(entry != entries.end() ? entry->second
                                               : owner.entries.size() + freeIndex(name));
    }
    return replaceFree(written.term, [&](Index free, Index depth) {
      if (indices[free] + depth > largestIndex) {
        lexer_.fail(written.unbound[free].position, "this index is past the limit of 18 digits");
      }
      return Term::var(indices[free] + depth);
    });
  }

  Index freeIndex(const Token& name) {
    if (name.text.starts_with(freePrefix)) {
      const std::string_view digits = name.text.substr(freePrefix.size());
      Index index = 0;
      std::from_chars(digits.begin(), digits.end(), index);
      if (index <= largestIndex && digits == std::to_string(index)) return index;
    }
    FreeNames* names = lexer_.options().freeNames;
    if (names == nullptr) {
      lexer_.fail(name.position, "the name " + quoted(name.text) +
                                     " is unbound (free variables are written free0, free1, ...)");
    }
    if (freeIndices_.empty()) {
      for (const auto& [index, known] : *names) freeIndices_[known] = index;
    }
    const Index next = names->empty() ? 0 : names->rbegin()->first + 1;
    const auto [place, isNew] = freeIndices_.try_emplace(std::string(name.text), next);
    if (isNew) names->emplace(next, name.text);
    return place->second;
  }

  Lexer& lexer_;
  std::optional<Notation>& notation_;
  std::unordered_map<std::string, Index> freeIndices_;
};

}  // namespace

Value parseBracketed(Lexer& lexer, std::optional<Notation>& notation) {
  return BracketParser(lexer, notation).parse();
}

}  // namespace closurecheck::detail

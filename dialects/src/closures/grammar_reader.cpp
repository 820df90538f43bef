#include <array>
#include <cctype>
#include <climits>
#include <unordered_map>
#include <utility>

#include "closurecheck/detail/dialects/term_grammar.h"
#include "closurecheck/detail/stack.h"

namespace closurecheck::detail {
namespace {

bool isWordLetter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '\'';
}

/// The text before, within and after a form of one or two parts.
struct FormMarks {
  std::string_view open;
  std::string_view between;
  std::string_view close;
};

/// Parentheses around a whole form are left to the rule for groups.
FormMarks marksOf(const Pattern& form) {
  const std::vector<Pattern::Piece>& pieces = form.pieces();
  FormMarks marks{form.opening(), {}, trimmed(form.closing())};
  if (pieces.size() > 2) marks.between = trimmed(pieces.end()[-2].before);
  if (marks.open.starts_with('(') && marks.close.ends_with(')')) {
    marks.open.remove_prefix(1);
    marks.close.remove_suffix(1);
  }
  if (trimmed(marks.open).empty()) marks.open = {};
  return marks;
}

/// A place in a text, which moves over blanks by itself.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  /// A mark that ends in a letter and a blank must end a word.
  bool take(std::string_view mark) {
    const std::size_t start = at;
    for (std::size_t i = 0; i < mark.size(); ++i) {
      const bool followsLetter = i > 0 && isWordLetter(mark[i - 1]);
      if (mark[i] == ' ' && !(followsLetter && isWordLetter(next()))) continue;
      if (!followsLetter || !isWordLetter(mark[i])) skipBlanks();
      if (takeSign(mark, i)) continue;
      at = start;
      return false;
    }
    return true;
  }
  bool isAt(std::string_view mark) {
    const std::size_t start = at;
    const bool isThere = !mark.empty() && take(mark);
    at = start;
    return isThere;
  }

  template <class Test>
  std::string_view takeWhile(Test belongs) {
    skipBlanks();
    const std::size_t start = at;
    while (at < text_.size() && belongs(at - start, text_.substr(at))) ++at;
    return text_.substr(start, at - start);
  }

  char next() const { return at < text_.size() ? text_[at] : '\0'; }
  bool isAtEnd() const { return at >= text_.size(); }

  std::size_t at = 0;

 private:
  void skipBlanks() {
    while (next() == ' ' || next() == '\t') ++at;
  }
  bool takeSign(std::string_view mark, std::size_t& i) {
    constexpr std::array<std::string_view, 2> lambdas{"\\", "λ"};
    for (const std::string_view wanted : lambdas) {
      for (const std::string_view found : lambdas) {
        if (!mark.substr(i).starts_with(wanted) || !text_.substr(at).starts_with(found)) continue;
        i += wanted.size() - 1;
        at += found.size();
        return true;
      }
    }
    if (isAtEnd() || next() != mark[i]) return false;
    ++at;
    return true;
  }

  std::string_view text_;
};

class TermReader {
 public:
  TermReader(std::string_view text, const AnswerGrammar& grammar, const FreeNames& names,
             Index unknownFree)
      : text_(text),
        grammar_(grammar),
        lambda_(marksOf(grammar.terms.lambda)),
        apply_(marksOf(grammar.terms.apply)),
        variable_(marksOf(grammar.terms.variable)),
        unknownFree_(unknownFree) {
    for (const auto& [index, name] : names) free_[name] = index;
    const Pattern& group = grammar.terms.group;
    groups_.push_back({trimmed(group.opening()), {}, trimmed(group.closing())});
    if (apply_.open.empty() && !apply_.close.empty())
      groups_.push_back({std::exchange(apply_.between, {}), {}, apply_.close});
  }

  ReadTerm read() {
    while (true) {
      if (!(spine_ && isFull()) && readPart()) continue;
      if (spine_ && frames_.empty())
        return {spine_, text_.at, std::move(bound_), std::move(strangers_)};
      if (!spine_ || !close()) return {std::nullopt, text_.at};
    }
  }

 private:
  enum class Construct { Group, Lambda, Function, Argument };
  struct Frame {
    Construct construct;
    std::string_view close;
    std::optional<Term> spineBefore;
    std::vector<std::string_view> names = {};
    Term function = {};
  };

  /// Whether the innermost construct takes no further term.
  bool isFull() {
    if (frames_.empty()) return !apply_.open.empty();
    const Frame& frame = frames_.top();
    return !apply_.open.empty() || text_.isAt(frame.close) ||
           (frame.construct == Construct::Lambda && grammar_.hasShortBodies);
  }

  bool readPart() {
    const std::size_t start = text_.at;
    if (spine_ && apply_.open.empty()) text_.take(apply_.between);
    const std::size_t part = text_.at;
    if (readBinders()) return true;
    text_.at = part;
    if (!apply_.open.empty() && text_.take(apply_.open)) return open(Construct::Function, {});
    if (grammar_.hasOneLetterNames && readWord()) return true;
    if (readVariable()) return true;
    text_.at = part;
    if (readWord()) return true;
    for (const FormMarks& group : groups_) {
      if (!group.open.empty() && text_.take(group.open)) return open(Construct::Group, group.close);
    }
    text_.at = start;
    return false;
  }

  std::string_view takeName() {
    return text_.takeWhile([&](std::size_t length, std::string_view rest) {
      if (grammar_.nameCharacters.find(rest[0]) != std::string::npos) return true;
      const bool isLetter = isAsciiLetter(rest[0]);
      if (grammar_.hasOneLetterNames && length > 0 && isLetter) return false;
      const bool isSign = rest.starts_with("λ") ||
                          (!isLetter && startsWithMark(rest, lambda_.between)) ||
                          (!isLetter && startsWithMark(rest, lambda_.open)) ||
                          startsWithMark(rest, apply_.between) ||
                          (!isLetter && startsWithMark(rest, variable_.close));
      return !isSign && (isWordLetter(rest[0]) || static_cast<unsigned char>(rest[0]) > SCHAR_MAX);
    });
  }
  static bool startsWithMark(std::string_view rest, std::string_view mark) {
    return !mark.empty() && rest.starts_with(mark);
  }

  bool readBinders() {
    const std::size_t start = text_.at;
    std::vector<std::string_view> names;
    if (!takeHead(names)) {
      text_.at = start;
      names.clear();
      if (!grammar_.terms.hasNames() || !takeLooseHead(names)) return false;
    }
    if (mayChain()) takeChainedBinders(names);
    for (const std::string_view name : names)
      levels_[bound_.emplace_back(name)].push_back(depth_++);
    open(Construct::Lambda, lambda_.close);
    frames_.top().names = std::move(names);
    return true;
  }

  /// All of a λ before its body, just as the pattern has it.
  bool takeHead(std::vector<std::string_view>& names) {
    const std::vector<Pattern::Piece>& pieces = grammar_.terms.lambda.pieces();
    if ((pieces.size() == 2 && lambda_.open.empty()) || !text_.take(lambda_.open)) return false;
    names.emplace_back();
    for (std::size_t i = 0; pieces[i].hole != Hole::Body; ++i) {
      const std::string_view after = trimmed(pieces[i + 1].before);
      if (pieces[i].hole == Hole::Type) {
        skipType(after);
      } else if (const std::string_view name = takeName(); name.empty()) {
        return false;
      } else if (pieces[i].hole == Hole::Name) {
        names[0] = name;
      }
      if (!text_.take(after)) return false;
    }
    return true;
  }

  /// The same with several names, or with other types than the pattern has.
  bool takeLooseHead(std::vector<std::string_view>& names) {
    // Only between two marks is it plain where several names end.
    if (lambda_.open.empty() || lambda_.between.empty() || !text_.take(lambda_.open)) return false;
    while (names.empty() || !text_.take(lambda_.between)) {
      if (!names.empty() && text_.take(":"))
        skipType(lambda_.between);
      else if (!text_.take("(") && !text_.take(")") && !text_.take(",") &&
               names.emplace_back(takeName()).empty())
        return false;
    }
    return true;
  }

  /// Not if the mark after a name could also follow a variable, as in `(lambda (x) x)`.
  bool mayChain() const {
    return grammar_.terms.hasNames() && !lambda_.open.empty() && !lambda_.between.empty() &&
           lambda_.between.find_first_of(")]}\"'") == std::string_view::npos &&
           lambda_.between != apply_.between;
  }

  /// Some write `\x.y.M` for `\x.\y.M`.
  void takeChainedBinders(std::vector<std::string_view>& names) {
    for (std::size_t start = text_.at;; start = text_.at) {
      const std::string_view name = text_.isAt(lambda_.open) ? "" : takeName();
      if (name.empty() || !text_.take(lambda_.between)) {
        text_.at = start;
        return;
      }
      names.push_back(name);
    }
  }

  void skipType(std::string_view end) {
    for (int open = 0; !text_.isAtEnd(); ++text_.at) {
      if (open == 0 && (text_.next() == ')' || text_.isAt(end))) return;
      open += text_.next() == '(' ? 1 : text_.next() == ')' ? -1 : 0;
    }
  }

  /// Of the variables with this name, the one past so many nearer ones.
  Index indexOf(std::string_view name, Index skipped) {
    const std::vector<Index>& levels = levels_[name];
    if (skipped < levels.size()) return depth_ - 1 - levels.rbegin()[skipped];
    if (skipped > levels.size()) return depth_ + unknownFree_ + strangers_.size() + skipped;
    const auto [known, isNew] = free_.try_emplace(name, unknownFree_ + strangers_.size());
    if (isNew) strangers_[known->second] = name;
    return depth_ + known->second;
  }

  bool readWord() {
    for (const std::string& word : grammar_.words) {
      const std::size_t start = text_.at;
      if (!text_.take(word)) continue;
      if (!grammar_.hasOneLetterNames && isWordLetter(word.back()) && isWordLetter(text_.next())) {
        text_.at = start;
        continue;
      }
      append(Term::var(indexOf(word, 0)));
      return true;
    }
    return false;
  }

  std::optional<Index> takeIndex() {
    if (!grammar_.terms.hasNames()) return takeNumber();
    std::string_view name = takeName();
    if (name.empty()) return std::nullopt;
    if (grammar_.hasOneLetterNames && grammar_.hasNumerals) giveBackNumeral(name);
    const bool hasCount = grammar_.terms.countsNamesakes() && text_.take(variable_.between);
    const std::optional<Index> skipped = hasCount ? takeNumber() : 0;
    return skipped ? std::optional(indexOf(name, *skipped)) : std::nullopt;
  }

  /// `y0` is `y 0`, unless there is a variable of that name.
  void giveBackNumeral(std::string_view& name) {
    const auto isKnown = [&] { return !levels_[name].empty() || free_.contains(name); };
    if (isDigit(name[0])) return;
    while (isDigit(name.back()) && !isKnown()) {
      name.remove_suffix(1);
      --text_.at;
    }
  }

  std::optional<Index> takeNumber() {
    const Pattern& form = grammar_.terms.variable;
    const std::string_view digits = text_.takeWhile([&](std::size_t length, std::string_view rest) {
      return isDigit(rest[0]) && (length == 0 || !grammar_.hasOneLetterNames);
    });
    const Index number = integerIn<Index>(digits).value_or(unbounded);
    if (number > largestIndex || (form.has(Hole::IndexFromOne) && number == 0)) return std::nullopt;
    if (form.has(Hole::Level)) return number < depth_ ? depth_ - 1 - number : depth_ + unknownFree_;
    return number - (form.has(Hole::IndexFromOne) ? 1 : 0);
  }

  /// Where variables are `_@1` and `_@2`, the nearest may be a bare `_`.
  bool takeBareNearest() {
    const std::string_view word = variable_.open.substr(0, variable_.open.size() - 1);
    return grammar_.terms.variable.has(Hole::Index) && variable_.open.ends_with('@') &&
           !word.empty() && text_.take(word);
  }

  bool readVariable() {
    const std::optional<Index> index = text_.take(variable_.open) ? takeIndex()
                                       : takeBareNearest()        ? std::optional<Index>(0)
                                                                  : std::nullopt;
    if (!index || *index > largestIndex || !text_.take(variable_.close)) return false;
    append(Term::var(*index));
    return true;
  }

  bool open(Construct construct, std::string_view closing) {
    frames_.push({construct, closing, std::exchange(spine_, std::nullopt)});
    return true;
  }

  bool close() {
    if (Frame& top = frames_.top(); top.construct == Construct::Function) {
      top = {Construct::Argument, apply_.close, top.spineBefore, {}, *std::exchange(spine_, {})};
      return text_.take(apply_.between);
    }
    Frame frame = frames_.pop();
    Term term = *std::exchange(spine_, std::move(frame.spineBefore));
    for (const std::string_view name : frame.names) {
      levels_[name].pop_back();
      --depth_;
      term = Term::lam(std::move(term));
    }
    append(frame.construct == Construct::Argument ? Term::app(frame.function, term) : term);
    return text_.take(frame.close);
  }

  void append(Term term) {
    spine_ = spine_ ? Term::app(std::move(*spine_), std::move(term)) : std::move(term);
  }

  Scanner text_;
  const AnswerGrammar& grammar_;
  FormMarks lambda_;
  FormMarks apply_;
  FormMarks variable_;
  std::vector<FormMarks> groups_{{"(", {}, ")"}};
  Index unknownFree_;
  std::unordered_map<std::string_view, Index> free_;
  std::unordered_map<std::string_view, std::vector<Index>> levels_;
  std::vector<std::string_view> bound_;
  FreeNames strangers_;
  Index depth_ = 0;
  Stack<Frame> frames_;
  std::optional<Term> spine_;
};

}  // namespace

ReadTerm readTerm(std::string_view text, const AnswerGrammar& grammar, const FreeNames& names,
                  Index unknownFree) {
  return TermReader(text, grammar, names, unknownFree).read();
}

}  // namespace closurecheck::detail

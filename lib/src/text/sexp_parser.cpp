// term ::= index | (var index) | (lam term) | (app term term+)
// closure ::= (closure term environment)        environment ::= (env closure*)

#include <algorithm>

#include "closurecheck/detail/stack.h"
#include "parsers.h"

namespace closurecheck::detail {
namespace {

struct List {
  Token head;
  Position position;
  std::vector<Value> items = {};
};

bool isHead(const Token& token) {
  constexpr std::array<std::string_view, 5> heads{"var", "lam", "app", "closure", "env"};
  return std::find(heads.begin(), heads.end(), token.text) != heads.end();
}

template <class Kind>
std::size_t countOf(const std::vector<Value>& items) {
  return std::count_if(items.begin(), items.end(),
                       [](const Value& item) { return std::holds_alternative<Kind>(item); });
}

Value build(const List& list, const Lexer& lexer) {
  const std::vector<Value>& items = list.items;
  const auto require = [&](bool holds, const char* parts) {
    if (!holds) lexer.fail(list.position, quoted(list.head.text) + " takes " + parts);
  };
  if (list.head.text == "env") {
    require(countOf<Environment>(items) == 0, "closures");
    std::vector<Closure> entries(items.size());
    std::transform(items.begin(), items.end(), entries.begin(), toClosure);
    return Environment(entries);
  }
  if (list.head.text == "closure") {
    require(items.size() == 2 && std::holds_alternative<Term>(items[0]) &&
                std::holds_alternative<Environment>(items[1]),
            "a term and an environment");
    return Closure(std::get<Term>(items[0]), std::get<Environment>(items[1]));
  }
  const bool allTerms = countOf<Term>(items) == items.size();
  if (list.head.text == "app") {
    require(allTerms && items.size() >= 2, "two terms or more");
    Term spine = std::get<Term>(items[0]);
    for (std::size_t i = 1; i < items.size(); ++i)
      spine = Term::app(spine, std::get<Term>(items[i]));
    return spine;
  }
  require(allTerms && items.size() == 1, "one term");
  if (list.head.text == "lam") return Term::lam(std::get<Term>(items[0]));
  require(std::get<Term>(items[0]).isIndex(), "an index");
  return items[0];
}

}  // namespace

bool looksLikeSexp(Lexer lexer) {
  return lexer.takeIf(TokenKind::OpenParenthesis) && isHead(lexer.peek());
}

Value parseSexp(Lexer& lexer) {
  Stack<List> lists;
  while (true) {
    if (lexer.isAt(TokenKind::OpenParenthesis)) {
      const Position position = lexer.take().position;
      if (!isHead(lexer.peek())) lexer.failExpecting("var, lam, app, closure or env");
      lists.push({lexer.take(), position});
      continue;
    }
    Value done;
    if (lexer.isAt(TokenKind::Number) || lists.empty()) {
      done = Term::var(lexer.takeIndex());
    } else if (lexer.takeIf(TokenKind::CloseParenthesis)) {
      done = build(lists.pop(), lexer);
    } else {
      lexer.failUnclosed(lists.top().position, "an index, '(' or ')'");
    }
    if (lists.empty()) return done;
    lists.top().items.push_back(std::move(done));
  }
}

}  // namespace closurecheck::detail

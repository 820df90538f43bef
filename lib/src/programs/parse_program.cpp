#include <map>

#include "closurecheck/detail/program_checks.h"
#include "closurecheck/detail/text.h"
#include "phrase.h"

namespace closurecheck {
namespace programs {
namespace detail {
namespace {

std::optional<Form> formCalled(std::string_view word) {
  for (std::size_t i = 0; i < formRules.size(); ++i) {
    const auto form = static_cast<Form>(i);
    if (formRules[i].word == word && form != Form::Number && form != Form::Variable &&
        form != Form::Body)
      return form;
  }
  return std::nullopt;
}

/// Turns phrases into nodes. Whether those fit together is for `Program` to say, so each node holds
/// in its `index` where it came from.
class ProgramParser {
 public:
  explicit ProgramParser(const std::string& file) : file_(file) {}

  Program parse(const Phrase& phrase, VariableNames& names) {
    require(phrase.startsWith("program"), phrase, "expected a program, which starts with (program");
    Node body = bodyFrom(phrase, 1);
    std::vector<Origin> origins;
    forEachNode(body, [&](const Node& node) {
      origins.push_back({places_[node.index], ruleOf(node.form).hasVariable
                                                  ? std::optional(node.variable)
                                                  : std::nullopt});
    });
    const Program program = checked(std::move(body), origins, phrase);
    names.resize(program.variables().size());
    auto origin = origins.begin();
    forEachNode(program.body(), [&](const Node& node) {
      if (const auto given = (origin++)->variable) names[node.variable] = given_[*given];
    });
    return program;
  }

 private:
  struct Origin {
    Position position;
    std::optional<Identity> variable;
  };
  static constexpr std::size_t widestWord = 40;

  Program checked(Node body, const std::vector<Origin>& origins, const Phrase& whole) const {
    try {
      return Program(std::move(body));
    } catch (const Flaw& flaw) {
      constexpr std::string_view subject = "this variable";
      const auto [position, variable] = origins[flaw.place];
      std::string cause = flaw.cause;
      if (cause.starts_with(subject))
        cause.replace(0, subject.size(),
                      "the name '" + cut(given_[variable.value()], widestWord) + "'");
      throw ParseError(file_, position, cause);
    } catch (const LimitExceeded& error) {
      throw ParseError(file_, whole.position, error.what());
    }
  }

  void require(bool holds, const Phrase& at, const char* cause) const {
    if (!holds) throw ParseError(file_, at.position, cause);
  }

  Node made(Form form, const Phrase& from) {
    places_.push_back(from.position);
    return {.form = form, .index = static_cast<std::uint32_t>(places_.size() - 1)};
  }

  Identity identityOf(const Phrase& word) {
    const char first = word.text.empty() ? ' ' : word.text[0];
    require((first == '_' || isAsciiLetter(first)) &&
                word.text.find_first_of("+<=") == std::string::npos &&
                word.text.find("--") == std::string::npos,
            word, "expected a name");
    const auto [known, isNew] =
        identities_.try_emplace(word.text, static_cast<Identity>(given_.size()));
    if (isNew) given_.push_back(word.text);
    return known->second;
  }

  Node named(Form form, const Phrase& word) {
    Node node = made(form, word);
    node.variable = identityOf(word);
    return node;
  }

  /// The items from `first` on, less the last `spared`.
  Node bodyFrom(const Phrase& list, std::size_t first, std::size_t spared = 0) {
    Node body = made(Form::Body, list);
    for (std::size_t i = first; i + spared < list.items.size(); ++i)
      body.parts.push_back(nodeFrom(list.items[i]));
    return body;
  }

  Node numberFrom(const Phrase& integer) {
    Node node = made(Form::Number, integer);
    node.number = integerIn<std::int32_t>(integer.text).value_or(numberBound);
    return node;
  }

  Form formOf(const Phrase& list) const {
    require(!list.items.empty() && list.items[0].kind == Phrase::Kind::Word, list,
            "a list starts with the word of a construct; a call is (call FUNCTION ARGUMENT...)");
    const Phrase& head = list.items[0];
    if (const std::optional<Form> form = formCalled(head.text)) return *form;
    std::vector<std::string> words;
    for (const FormRule& rule : formRules) {
      if (formCalled(rule.word)) words.emplace_back(rule.word);
    }
    throw ParseError(file_, head.position,
                     identities_.contains(head.text)
                         ? "a call is written (call " + cut(head.text, widestWord) + " ARGUMENT...)"
                         : "no construct here is called '" + cut(head.text, widestWord) + "'" +
                               didYouMean(head.text, words));
  }

  Node nodeFrom(const Phrase& phrase) {
    if (phrase.kind == Phrase::Kind::Integer) return numberFrom(phrase);
    if (phrase.kind == Phrase::Kind::Word) return named(Form::Variable, phrase);
    Node node = made(formOf(phrase), phrase);
    switch (node.form) {
      case Form::Function: fillFunction(node, phrase); break;
      case Form::If: fillIf(node, phrase); break;
      case Form::Try: fillTry(node, phrase); break;
      case Form::Rec: fillRec(node, phrase); break;
      case Form::Unpack: fillUnpack(node, phrase); break;
      default: fillRegular(node, phrase);
    }
    return node;
  }

  /// The node's variable if it has one, and then the parts, with the statements of a body in line.
  void fillRegular(Node& node, const Phrase& list) {
    const FormRule& rule = ruleOf(node.form);
    const std::vector<Phrase>& items = list.items;
    std::size_t next = 1;
    require(!rule.hasVariable || items.size() > 1, list, "it needs a name");
    if (rule.hasVariable) node.variable = identityOf(items[next++]);
    const bool hasBody = rule.parts.ends_with('b');
    while (next < items.size() && (!hasBody || node.parts.size() + 1 < rule.parts.size()))
      node.parts.push_back(nodeFrom(items[next++]));
    if (hasBody) node.parts.push_back(bodyFrom(list, next));
    require(node.form != Form::Parameter || !node.parts.empty(), list, "it needs a value");
  }

  void addParameters(Node& node, const Phrase& list) {
    for (const Phrase& item : list.items) {
      const bool isPlain = item.kind != Phrase::Kind::List;
      node.parts.push_back(isPlain ? named(Form::Parameter, item) : nodeFrom(item));
    }
  }

  void fillFunction(Node& node, const Phrase& list) {
    require(list.items.size() > 2 && list.items[1].kind == Phrase::Kind::List, list,
            "expected (fun (PARAMETER...) STATEMENT... RESULT)");
    addParameters(node, list.items[1]);
    node.parts.push_back(bodyFrom(list, 2, 1));
    node.parts.push_back(nodeFrom(list.items.back()));
  }

  void fillIf(Node& node, const Phrase& list) {
    const std::span<const Phrase> parts = std::span(list.items).subspan(1);
    const bool hasElse = parts.size() == 3 && parts[2].startsWith("else");
    require((parts.size() == 2 || hasElse) && parts[1].startsWith("then"), list,
            "expected (if TEST (then STATEMENT...) (else STATEMENT...))");
    node.parts.push_back(nodeFrom(parts[0]));
    node.parts.push_back(bodyFrom(parts[1], 1));
    node.parts.push_back(hasElse ? bodyFrom(parts[2], 1) : made(Form::Body, list));
  }

  void fillTry(Node& node, const Phrase& list) {
    const Phrase& handler = list.items.back();
    require(handler.startsWith("catch") && handler.items.size() > 1, list,
            "expected (try STATEMENT... (catch NAME STATEMENT...))");
    node.parts.push_back(bodyFrom(list, 1, 1));
    node.variable = identityOf(handler.items[1]);
    node.parts.push_back(bodyFrom(handler, 2));
  }

  void fillRec(Node& node, const Phrase& list) {
    for (const Phrase& binding : std::span(list.items).subspan(1)) {
      require(binding.items.size() == 2, binding, "expected (NAME FUNCTION)");
      Node let = named(Form::Let, binding.items[0]);
      let.parts.push_back(nodeFrom(binding.items[1]));
      node.parts.push_back(std::move(let));
    }
  }

  void fillUnpack(Node& node, const Phrase& list) {
    require(list.items.size() == 3 && list.items[1].items.size() == 2, list,
            "expected (unpack (NAME NAME) PAIR)");
    node.parts.push_back(nodeFrom(list.items[2]));
    addParameters(node, list.items[1]);
  }

  const std::string& file_;
  std::vector<Position> places_;
  std::map<std::string, Identity> identities_;
  VariableNames given_;
};

std::string_view afterComments(std::string_view text) {
  std::size_t offset = 0;
  Position position;
  skipToPhrase({"", text, offset, position});
  return text.substr(offset);
}

/// Takes `token` from the front of `text`, after any blanks and comments.
bool skipToken(std::string_view& text, std::string_view token) {
  text = afterComments(text);
  const bool isThere = text.starts_with(token);
  if (isThere) text.remove_prefix(token.size());
  return isThere;
}

}  // namespace
}  // namespace detail

bool looksLikeProgram(std::string_view text) {
  using detail::skipToken;
  if (skipToken(text, "{"))
    return skipToken(text, R"("format")") || skipToken(text, R"("program")");
  // A term may apply a variable that is called `program`.
  if (!skipToken(text, "(") || !skipToken(text, "program") || !skipToken(text, "(")) return false;
  text = detail::afterComments(text);
  const std::optional<Form> form =
      detail::formCalled(text.substr(0, text.find_first_of(" \t\r\n()")));
  return form && detail::ruleOf(*form).sort == detail::Sort::Statement;
}

Reader::Reader(std::string text, std::string file, std::size_t firstLine)
    : file_(std::move(file)), text_(detail::toUtf8(std::move(text), file_)), next_{firstLine, 1} {}

std::optional<Program> Reader::next() {
  const detail::Cursor cursor{file_, text_, offset_, next_};
  if (!skipToPhrase(cursor)) return std::nullopt;
  start_ = next_;
  return detail::ProgramParser(file_).parse(readPhrase(cursor), names_);
}

Program Reader::only() {
  std::optional<Program> program = next();
  if (!program) throw ParseError(file_, next_, "expected a program, found the end of the text");
  if (detail::skipToPhrase({file_, text_, offset_, next_}))
    throw ParseError(file_, next_, "expected nothing after the program");
  return std::move(*program);
}

}  // namespace programs

Program parseProgram(std::string_view text) { return programs::Reader(std::string(text)).only(); }

}  // namespace closurecheck

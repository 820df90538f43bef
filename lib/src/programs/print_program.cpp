#include <ostream>

#include "closurecheck/detail/program_forms.h"
#include "closurecheck/detail/raw_print.h"
#include "phrase.h"

namespace closurecheck {
namespace programs::detail {
namespace {

class Phraser {
 public:
  /// Without names they are unique. What nests more deeply than `deepest` is left as `...`.
  Phraser(PhraseSink& sink, const VariableNames* names, std::size_t deepest = deepestProgram)
      : sink_(sink), names_(names), room_(deepest) {}

  void listOf(std::string_view head, const Node& body) {
    open(head);
    statements(body);
    sink_.close();
  }

 private:
  void word(std::string_view text) { sink_.atom(text, Phrase::Kind::Word); }

  void open(std::string_view head) {
    sink_.open();
    if (!head.empty()) word(head);
  }

  void nameOf(const Node& node) {
    if (names_ != nullptr) return word((*names_)[node.variable]);
    word(nameNumbered(node.variable));
  }

  void each(std::span<const Node> nodes) {
    for (const Node& node : nodes) phrase(node);
  }

  void statements(const Node& body) {
    sink_.allowBreaks(body.parts.size() > 1);
    each(body.parts);
  }

  void parameters(std::span<const Node> nodes) {
    sink_.open();
    each(nodes);
    sink_.close();
  }

  void phrase(const Node& node) {
    if (node.form == Form::Number)
      return sink_.atom(std::to_string(node.number), Phrase::Kind::Integer);
    if (node.form == Form::Variable || (node.form == Form::Parameter && node.parts.empty()))
      return nameOf(node);
    if (room_ == 0) return word("...");
    --room_;
    open(name(node.form));
    partsOf(node);
    sink_.close();
    ++room_;
  }

  void partsOf(const Node& node) {
    const std::span<const Node> parts = node.parts;
    switch (node.form) {
      case Form::Function:
        parameters(parametersOf(node));
        statements(bodyOf(node));
        return phrase(parts.back());
      case Form::If:
        phrase(parts[0]);
        sink_.allowBreaks(false);
        listOf("then", parts[1]);
        return listOf("else", parts[2]);
      case Form::Try:
        statements(parts[0]);
        open("catch");
        regular(node, parts.subspan(1));
        return sink_.close();
      case Form::Rec:
        sink_.allowBreaks(parts.size() > 1);
        for (const Node& let : parts) {
          sink_.open();
          regular(let, let.parts);
          sink_.close();
        }
        return;
      case Form::Unpack: parameters(parts.subspan(1)); return phrase(parts[0]);
      default: return regular(node, parts);
    }
  }

  /// The node's variable if it has one, and then the parts, with the statements of a body in line.
  void regular(const Node& node, std::span<const Node> parts) {
    if (hasVariable(node.form)) nameOf(node);
    for (const Node& part : parts) {
      if (part.form == Form::Body) {
        statements(part);
      } else {
        phrase(part);
      }
      if (node.form != Form::For) sink_.allowBreaks(false);
    }
  }

  PhraseSink& sink_;
  const VariableNames* names_;
  std::size_t room_;
};

std::string programText(const Program& program, Layout layout, const VariableNames* names) {
  const bool isJson = layout == Layout::Json;
  const std::string text = written(layout, [&](PhraseSink& sink) {
    Phraser(sink, names).listOf(isJson ? "" : "program", program.body());
  });
  return isJson ? R"({"format":)" + std::string(jsonFormat) + R"(,"program":)" + text + "}" : text;
}

}  // namespace
}  // namespace programs::detail

std::string print(const Program& program, programs::Layout layout) {
  return programs::detail::programText(program, layout, nullptr);
}

std::string print(const Program& program, programs::Layout layout,
                  const programs::VariableNames& names) {
  programs::detail::requireNameForEach(program, names);
  return programs::detail::programText(program, layout, &names);
}

std::string programs::textOf(const Output& output) {
  std::string text;
  for (const std::int64_t emitted : output)
    text.append(text.empty() ? "" : " ").append(std::to_string(emitted));
  return text;
}

std::ostream& operator<<(std::ostream& out, const Program& program) {
  return out << print(program);
}

void detail::printWithoutAllocating(const Program& program, void (*write)(std::string_view)) {
  using programs::detail::PhraseSink;
  static constexpr std::size_t deepest = 60;
  programs::detail::writeLine(write, [&program](PhraseSink& sink) {
    programs::detail::Phraser(sink, nullptr, deepest).listOf("program", program.body());
  });
}

}  // namespace closurecheck

// The typing rules. Types are inferred, and a variable has one type throughout.

#include <utility>

#include "type_graph.h"

namespace closurecheck::programs::detail {
namespace {

class TypeChecker {
 public:
  using Type = TypeGraph::Type;
  using Classes = std::unordered_map<const Node*, Type>;

  TypeChecker(const Node& body, std::size_t variables, Classes* classes = nullptr)
      : graph_(body), variables_(variables), classes_(classes) {
    infer(body);
    graph_.finish();
    if (classes == nullptr) return;
    for (auto& [node, type] : *classes) type = graph_.classOf(type);
  }

 private:
  static constexpr Type number = TypeGraph::number;

  void expect(Type type, const Node& node) { graph_.unify(type, infer(node), node); }

  Type noted(const Node& node, Type type) {
    if (classes_ != nullptr) (*classes_)[&node] = type;
    return type;
  }

  /// A statement and a test give `number`, which nothing looks at.
  Type infer(const Node& node) {
    const std::vector<Node>& parts = node.parts;
    switch (node.form) {
      case Form::Variable: return variables_[node.variable];
      case Form::Choose: {
        infer(parts[0]);
        const Type type = infer(parts[1]);
        expect(type, parts[2]);
        return type;
      }
      case Form::Function: return noted(node, inferFunction(node));
      case Form::Call: return inferCall(node);
      case Form::Pair: {
        const Type first = infer(parts[0]);
        return noted(node, graph_.pair(first, infer(parts[1]), node));
      }
      case Form::First: return halvesOf(node)[0];
      case Form::Second: return halvesOf(node)[1];
      case Form::List: {
        const Type item = graph_.unknown();
        for (const Node& part : parts) expect(item, part);
        return noted(node, graph_.list(item, node));
      }
      case Form::Length: itemOf(node); return number;
      case Form::Spread: return itemOf(node);
      case Form::Item: {
        const Type item = itemOf(node);
        expect(number, parts[1]);
        return item;
      }
      default: check(node); return number;
    }
  }

  void check(const Node& node) {
    const std::vector<Node>& parts = node.parts;
    switch (node.form) {
      case Form::Let: variables_[node.variable] = infer(parts[0]); return;
      case Form::Do: infer(parts[0]); return;
      case Form::Set: return expect(variables_[node.variable], parts[0]);
      case Form::Return: return expect(result_, parts[0]);
      case Form::SetFirst: return expect(halvesOf(node)[0], parts[1]);
      case Form::SetSecond: return expect(halvesOf(node)[1], parts[1]);
      case Form::Unpack: {
        const auto [first, second] = halvesOf(node);
        variables_[parts[1].variable] = first;
        variables_[parts[2].variable] = second;
        return;
      }
      case Form::Rec:
        for (const Node& let : parts) variables_[let.variable] = graph_.unknown();
        for (const Node& let : parts) expect(variables_[let.variable], let.parts[0]);
        return;
      default:
        // All other operands are numbers, and so are the variables of loops and handlers.
        for (const Node& part : parts) expect(number, part);
    }
  }

  std::array<Type, 2> halvesOf(const Node& node) {
    const std::array halves{graph_.unknown(), graph_.unknown()};
    expect(noted(node, graph_.pair(halves[0], halves[1], node)), node.parts[0]);
    return halves;
  }

  Type itemOf(const Node& node) {
    const Type item = graph_.unknown();
    expect(noted(node, graph_.list(item, node)), node.parts[0]);
    return item;
  }

  Type inferFunction(const Node& function) {
    const std::size_t start = stack_.size();
    TypeGraph::Arity arity;
    for (const Node& parameter : parametersOf(function)) {
      const bool isOptional = !parameter.parts.empty();
      Type type = isOptional ? infer(parameter.parts[0]) : graph_.unknown();
      arity.hasRest = parameter.form == Form::Rest;
      if (arity.hasRest) type = graph_.list(type, parameter);
      arity.parameters += arity.hasRest ? 0 : 1;
      arity.required += arity.hasRest || isOptional ? 0 : 1;
      stack_.push_back(variables_[parameter.variable] = type);
    }
    const Type outer = std::exchange(result_, graph_.unknown());
    infer(bodyOf(function));
    expect(result_, function.parts.back());
    stack_.push_back(std::exchange(result_, outer));
    const Type type =
        graph_.make(TypeGraph::Kind::Function, std::span(stack_).subspan(start), function, arity);
    stack_.resize(start);
    return type;
  }

  Type inferCall(const Node& call) {
    const std::size_t start = stack_.size();
    for (const Node& part : call.parts) {
      const Type type = infer(part);
      stack_.push_back(type);
    }
    noted(call, stack_[start]);
    const Type result = graph_.resultOfCall(call, std::span(stack_).subspan(start));
    stack_.resize(start);
    return result;
  }

  TypeGraph graph_;
  std::vector<Type> variables_;
  Classes* classes_;
  /// Of the function that is being checked.
  Type result_ = number;
  std::vector<Type> stack_;
};

}  // namespace

void checkTypes(const Node& body, std::size_t variables) { TypeChecker(body, variables, nullptr); }

std::unordered_map<const Node*, std::uint32_t> typeClassesOf(const Program& program) {
  TypeChecker::Classes classes;
  const TypeChecker checked(program.body(), program.variables().size(), &classes);
  return classes;
}

}  // namespace closurecheck::programs::detail

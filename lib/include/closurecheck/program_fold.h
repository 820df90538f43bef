#pragma once

// From a program to a user's own syntax tree.

#include <string>
#include <utility>
#include <vector>

#include "closurecheck/program_text.h"

namespace closurecheck {
namespace programs {

/// A variable where it is bound or used. Take whichever of the first three suits your machine.
struct Variable {
  std::string name;
  Identity identity = 0;
  /// At a use: how many variables in scope were bound after it.
  Index index = 0;
  bool isAssigned = false;
  bool isCaptured = false;
};

template <class Expression>
struct Parameter : Variable {
  std::optional<Expression> defaultValue = {};
  bool isRest = false;
};

/// A construct whose parts have been converted. `Form` says which parts each has.
template <class Expression, class Statement>
struct Construct {
  Form form = Form::Number;
  std::int32_t number = 0;
  /// The one that it uses or binds; for a `Rec` or an `Unpack`, all that it binds.
  std::vector<Variable> variables = {};
  std::vector<Parameter<Expression>> parameters = {};
  /// Its expressions in order. Of a function that is its result, and of a `Rec` its functions.
  std::vector<Expression> operands = {};
  std::vector<std::vector<Statement>> bodies = {};
};

namespace detail {

template <class Expression, class Statement, class OnExpression, class OnStatement>
struct Folder {
  const Program& program;
  const VariableNames& names;
  OnExpression& onExpression;
  OnStatement& onStatement;

  Variable variableOf(const Node& node) const {
    const Usage& usage = program.variables()[node.variable];
    return {names[node.variable], node.variable, node.index, usage.isAssigned, usage.isCaptured};
  }

  std::vector<Statement> body(const Node& node) {
    std::vector<Statement> statements;
    statements.reserve(node.parts.size());
    for (const Node& part : node.parts) statements.push_back(onStatement(construct(part)));
    return statements;
  }

  Construct<Expression, Statement> construct(const Node& node) {
    Construct<Expression, Statement> made{node.form, node.number};
    if (hasVariable(node.form)) made.variables.push_back(variableOf(node));
    for (const Node& part : node.parts) {
      if (part.form == Form::Body) {
        made.bodies.push_back(body(part));
      } else if (!hasVariable(part.form) || part.form == Form::Variable) {
        made.operands.push_back(onExpression(construct(part)));
      } else if (node.form == Form::Function) {
        Parameter<Expression> parameter{variableOf(part), {}, part.form == Form::Rest};
        for (const Node& value : part.parts)
          parameter.defaultValue.emplace(onExpression(construct(value)));
        made.parameters.push_back(std::move(parameter));
      } else {
        made.variables.push_back(variableOf(part));
        for (const Node& value : part.parts)
          made.operands.push_back(onExpression(construct(value)));
      }
    }
    return made;
  }
};

/// A statement of a pure program, which waits for the expression that follows it.
template <class Expression>
struct Declaration {
  Form form;
  std::vector<Variable> variables;
  std::vector<Expression> operands;
};

}  // namespace detail

/// A construct of a pure program, in which all is an expression. The last operand of a `Let`, a
/// `Rec` or an `Unpack` is the expression in which its variables are bound. None has `bodies`.
template <class Expression>
using PureConstruct = Construct<Expression, detail::Declaration<Expression>>;

}  // namespace programs

/// Converts a program's statements from the leaves up, left to right. Each of the two functions
/// takes a `programs::Construct<Expression, Statement>`; comparisons and spreads go to the first.
/// The results may be move-only. Names are unique unless others are given.
template <class Expression, class Statement, class OnExpression, class OnStatement>
std::vector<Statement> fold(const Program& program, OnExpression onExpression,
                            OnStatement onStatement,
                            const std::optional<programs::VariableNames>& names = {}) {
  const programs::VariableNames chosen = names ? *names : programs::uniqueNames(program);
  programs::detail::requireNameForEach(program, chosen);
  return programs::detail::Folder<Expression, Statement, OnExpression, OnStatement>{
      program, chosen, onExpression, onStatement}
      .body(program.body());
}

/// Converts a pure program to one expression, from the leaves up, with a function that takes a
/// `programs::PureConstruct<Expression>`. Names hide each other where they can, unless others are
/// given. Throws InvalidArgument for a program that is not pure.
template <class Expression, class OnConstruct>
Expression foldValue(const Program& program, OnConstruct onConstruct,
                     const std::optional<programs::VariableNames>& names = {}) {
  using Declaration = programs::detail::Declaration<Expression>;
  using Construct = programs::PureConstruct<Expression>;
  using programs::Form;
  const auto within = [&](std::vector<Declaration> declarations, Expression inner) {
    for (; !declarations.empty(); declarations.pop_back()) {
      auto& [form, variables, operands] = declarations.back();
      if (form != Form::Let && form != Form::Rec && form != Form::Unpack)
        throw InvalidArgument("a pure program has no " + std::string(name(form)) + " here");
      operands.push_back(std::move(inner));
      inner = onConstruct(Construct{form, 0, std::move(variables), {}, std::move(operands)});
    }
    return inner;
  };
  const auto onExpression = [&](Construct part) -> Expression {
    if (part.form == Form::Function)
      part.operands[0] =
          within(std::move(std::exchange(part.bodies, {})[0]), std::move(part.operands[0]));
    return onConstruct(std::move(part));
  };
  const auto onStatement = [](Construct part) {
    return Declaration{part.form, std::move(part.variables), std::move(part.operands)};
  };
  std::vector<Declaration> top = fold<Expression, Declaration>(
      program, onExpression, onStatement, names ? *names : programs::shadowingNames(program));
  if (top.empty() || top.back().form != Form::Emit)
    throw InvalidArgument("a pure program ends with the emit of its value");
  Expression value = std::move(top.back().operands[0]);
  top.pop_back();
  return within(std::move(top), std::move(value));
}

}  // namespace closurecheck

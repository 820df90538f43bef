// The shapes that find a machine's limits on programs. None assigns, and no closure in them
// outlives its scope, so that a fault of closures cannot pass for a limit.

#include <bit>

#include "program_kind.h"

namespace closurecheck::detail {
namespace program_shapes {
namespace {

using programs::Feature;
using programs::Form;
using programs::Identity;
using programs::Node;
using programs::node;
using programs::number;
using programs::variable;

template <class Make>
Node bodyOfEach(Identity count, const Make& make) {
  Node body;
  for (Identity i = 0; i < count; ++i) body.parts.push_back(make(i));
  return body;
}

Node numeral(Identity value) { return number(static_cast<std::int32_t>(value)); }
Node emitting(Node value) { return node(Form::Body, node(Form::Emit, std::move(value))); }
Node lambda(Identity parameter, Node result, Node body = {}) {
  return node(Form::Function, node(Form::Parameter, parameter), std::move(body), std::move(result));
}
Node applied(Node function, Node argument) {
  return node(Form::Call, std::move(function), std::move(argument));
}
Node letNumber(Identity name) { return node(Form::Let, name, numeral(name)); }
Node emitVariable(Identity name) { return node(Form::Emit, variable(name)); }
Node always(Node body) {
  return node(Form::If, node(Form::Less, number(0), number(1)), std::move(body), Node());
}

Node longLoop(Identity turns) {
  Node turn = node(Form::Do, applied(lambda(1, variable(0)), number(0)));
  return node(
      Form::Body,
      node(Form::For, Identity{0}, number(0), numeral(turns), node(Form::Body, std::move(turn))),
      node(Form::Emit, number(0)));
}

/// Each function calls the one before it twice, and the bits of `calls` say which are called.
/// Neither call waits for the other, so a lazy machine needs no deep stack.
Node callsOf(const Node& leaf, Identity calls) {
  const auto bits = static_cast<Identity>(std::bit_width(calls));
  Node body = bodyOfEach(bits, [&](Identity bit) {
    Node result = bit == 0 ? applied(lambda(bits + 1, variable(bits), leaf), number(0))
                           : node(Form::Add, applied(variable(bit - 1), variable(bits)),
                                  applied(variable(bit - 1), variable(bits)));
    return node(Form::Let, bit, lambda(bits, std::move(result)));
  });
  for (Identity bit = 0; bit < bits; ++bit) {
    if ((calls >> bit) % 2 == 1)
      body.parts.push_back(node(Form::Emit, applied(variable(bit), number(0))));
  }
  return body;
}

Node manyCalls(Identity calls) { return callsOf({}, calls); }

/// Past a few hundred, functions emit them. A long text would fill a small heap, and that limit
/// would be taken for one on steps.
Node manyEmits(Identity count) {
  constexpr Identity mostInRow = 256;
  constexpr Identity inFunction = 32;
  // No function of `callsOf` has so high a number.
  constexpr Identity zero = 64;
  const auto row = [](Identity emits) {
    return bodyOfEach(emits, [](Identity) { return emitVariable(zero); });
  };
  const Identity calls = count > mostInRow ? (count - mostInRow) / inFunction : 0;
  Node body = row(count - calls * inFunction);
  body.parts.insert(body.parts.begin(), node(Form::Let, zero, number(0)));
  Node functions = callsOf(row(inFunction), calls);
  for (Node& statement : functions.parts) body.parts.push_back(std::move(statement));
  return body;
}

/// It jumps over the statements, and so takes few steps.
template <class Make>
Node skipping(Identity count, const Make& make) {
  return node(Form::Body, letNumber(0),
              node(Form::If, node(Form::Less, variable(0), number(1)), emitting(variable(0)),
                   bodyOfEach(count, make)));
}
Node longBranch(Identity count) {
  return skipping(count, [](Identity) { return emitVariable(0); });
}
Node manyConstants(Identity count) {
  return skipping(count, [](Identity i) { return node(Form::Emit, numeral(i + 2)); });
}

Node recursion(Identity depth, bool isTail) {
  Node deeper = applied(variable(0), node(Form::Subtract, variable(1), number(1)));
  if (!isTail) deeper = node(Form::Add, std::move(deeper), number(1));
  Node result =
      node(Form::Choose, node(Form::Less, variable(1), number(1)), number(0), std::move(deeper));
  return node(Form::Body,
              node(Form::Rec, node(Form::Let, Identity{0}, lambda(1, std::move(result)))),
              node(Form::Emit, applied(variable(0), numeral(depth))));
}
Node deepCalls(Identity depth) { return recursion(depth, false); }
Node deepTailCalls(Identity depth) { return recursion(depth, true); }

template <class Wrap>
Node nested(Identity depth, Node inner, const Wrap& wrap) {
  // A deeper tree is no program, and could not even be destroyed.
  for (Identity i = 0; i < std::min<Identity>(depth, programs::deepestProgram); ++i)
    inner = wrap(std::move(inner));
  return inner;
}
Node deepOperands(Identity depth) {
  return emitting(nested(depth, number(0),
                         [](Node inner) { return node(Form::Add, number(1), std::move(inner)); }));
}
Node deepFunctions(Identity depth) {
  return emitting(nested(depth, number(0), [](Node inner) {
    return applied(lambda(0, std::move(inner)), number(0));
  }));
}
Node deepBranches(Identity depth) {
  return nested(depth, emitting(number(0)),
                [](Node inner) { return node(Form::Body, always(std::move(inner))); });
}

Node manyLocals(Identity count) {
  return emitting(
      applied(lambda(count, variable(count - 1), bodyOfEach(count, letNumber)), number(0)));
}

Node manyParameters(Identity count) {
  Node function = bodyOfEach(count, [](Identity i) { return node(Form::Parameter, i); });
  function.form = Form::Function;
  function.parts.insert(function.parts.end(), {Node(), variable(count - 1)});
  Node call = bodyOfEach(count, numeral);
  call.form = Form::Call;
  call.parts.insert(call.parts.begin(), std::move(function));
  return emitting(std::move(call));
}

Node counting() {
  return node(Form::Function, node(Form::Rest, Identity{0}), Node(),
              node(Form::Length, variable(0)));
}
Node longRest(Identity count) {
  Node call = bodyOfEach(count, numeral);
  call.form = Form::Call;
  call.parts.insert(call.parts.begin(), counting());
  return emitting(std::move(call));
}
Node longSpread(Identity count) {
  Node list = bodyOfEach(count, numeral);
  list.form = Form::List;
  return emitting(applied(counting(), node(Form::Spread, std::move(list))));
}

/// The variables belong to several functions, none of which has many.
Node manyCaptures(Identity count) {
  constexpr Identity functions = 8;
  Node inner = applied(lambda(count, number(0), bodyOfEach(count, emitVariable)), number(0));
  for (Identity level = 0; level < functions; ++level) {
    Node own = bodyOfEach((count + functions - 1 - level) / functions,
                          [&](Identity i) { return letNumber(i * functions + level); });
    inner = applied(lambda(count, std::move(inner), std::move(own)), number(0));
  }
  return emitting(std::move(inner));
}

struct Row {
  Dimension dimension;
  Node (*shape)(Identity mark);
  std::optional<Feature> needs = {};
};

/// Each is small in the dimensions of the rows after it.
constexpr auto rows = std::to_array<Row>({
    {Dimension::Text, longBranch},
    {Dimension::Nodes, longBranch},
    {Dimension::Constants, manyConstants},
    {Dimension::Steps, longLoop, Feature::Loops},
    {Dimension::Steps, manyCalls},
    {Dimension::Steps, manyEmits},
    {Dimension::Depth, deepCalls, Feature::Recursion},
    {Dimension::Depth, deepTailCalls, Feature::Recursion},
    {Dimension::Depth, deepOperands},
    {Dimension::Depth, deepFunctions},
    {Dimension::Depth, deepBranches},
    {Dimension::Binders, manyLocals},
    {Dimension::Arguments, manyParameters, Feature::Arity},
    {Dimension::Arguments, longRest, Feature::Rest},
    {Dimension::Arguments, longSpread, Feature::Rest},
    {Dimension::Entries, manyCaptures},
});

/// The empty program stands for one that is too large, since the oracle gives it no result. No
/// drawn program emits more numbers than `reach` gives it nodes, so no probe need do that.
Program programAt(const Row& row, std::uint64_t mark, const Extent& reach,
                  const ProgramKind& kind) {
  try {
    if (row.shape != manyEmits || mark <= reach[Dimension::Nodes])
      return kind.programOfRun(row.shape(static_cast<Identity>(mark)));
  } catch (const LimitExceeded&) {
  }
  return {};
}

/// About as far as drawn programs go.
Extent reachOf(const ProgramOptions& options) {
  constexpr Size stepsForWidth = 1'500;
  constexpr Size nodesForWidth = 12;
  constexpr Size bytesForNode = 10;
  constexpr Size beside = 40;
  const Size nodes = nodesForWidth * options.width + 2 * options.size;
  return Extent(options.width + beside)
      .with(Dimension::Steps, stepsForWidth * options.width + beside * options.size)
      .with(Dimension::Nodes, nodes)
      .with(Dimension::Constants, 2 * options.width + beside)
      .with(Dimension::Text, bytesForNode * nodes);
}

}  // namespace
}  // namespace program_shapes

ProbeSpec ProgramKind::probes() const {
  const ProgramOptions& options = plan_.programs;
  ProbeSpec spec{.widest = options.width,
                 .reachWithin =
                     [&options](const Extent& bounds) {
                       return program_shapes::reachOf(options).meet(bounds);
                     },
                 .depthBoundsWidth = false};
  for (const program_shapes::Row& row : program_shapes::rows) {
    // Where tail calls are promised, no chain of them is deep, and none may be excused.
    if ((row.needs && without().has(*row.needs)) ||
        (row.shape == program_shapes::deepTailCalls && options.tailCalls) ||
        (row.dimension == Dimension::Text && plan_.target != Target::Command))
      continue;
    spec.shapes.push_back(
        {row.dimension, [this, &row, reach = program_shapes::reachOf(options)](std::uint64_t mark) {
           return plainCase(programAt(row, mark, reach, *this));
         }});
  }
  return spec;
}

}  // namespace closurecheck::detail

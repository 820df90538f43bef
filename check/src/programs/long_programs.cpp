// The texts here are expressions that give a number. In them `[E]` makes a closure that holds the
// number E, and `HOLE` stands for another such expression.

#include "long_programs.h"

#include <bit>

#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/program_text.h"
#include "runs/long_run_slots.h"

namespace closurecheck::detail {
namespace long_programs {
namespace {

using programs::Form;
using programs::Node;
using programs::node;

constexpr std::uint64_t usualTurns = 10'000;
constexpr std::uint64_t stepsOfTurn = 30;

/// It makes three closures, each of which the next holds, and gives `i`.
constexpr std::string_view turn =
    "(call (call (call (fun (v) (fun (u) (fun (w) (call v w)))) [i]) 0) 0)";

/// Each gives 0, and emits nothing. In the last two an old object is given a young one in each
/// turn.
constexpr std::array loops{
    "(call (fun (u) (for i 0 TURNS (if (= TURN i) (then) (else (emit i)))) 0) 0)",
    "(call (fun (u) (let swap (call (fun (v) (fun (m) (let old (call v 0)) (set v [(+ m 1)]) old)) "
    "[0]))"
    " (for i 0 TURNS (if (= (call swap TURN) i) (then) (else (emit i)))) 0) 0)",
    "(call (fun (u) (let p (pair [0] 0)) (for i 0 TURNS"
    " (if (= TURN (call (first p) 0)) (then) (else (emit i))) (set-first p [(+ i 1)])) 0) 0)"};

/// In each, only one place holds a closure while the hole runs.
constexpr std::array holders{
    // A variable whose scope has ended, and the same through two functions
    "(call (fun (u) (let a (call (fun (v) (fun (w) (call v w))) [11])) (+ HOLE (call a 0))) 0)",
    "(call (fun (a) (+ HOLE (call (call a 0) 0))) (call (fun (v) (fun (u) (fun (w) (call v w)))) "
    "[12]))",
    // One that was assigned, which a machine may keep in a cell
    "(call (fun (a) (+ HOLE (call a 0))) (call (fun (v) (let get (fun (w) (call v w))) (set v "
    "[13]) get) [0]))",
    // One whose scope is still open
    "(call (fun (v) (let get (fun (w) (call v w))) (+ HOLE (call get 0))) [14])",
    // The function that runs, and one that waits for its argument
    "(call (call (fun (v) (fun (u) (+ HOLE (call v 0)))) [15]) 0)",
    "(call (call (fun (v) (fun (m) (+ m (call v 0)))) [16]) HOLE)",
    // The scope of an argument that is yet to be evaluated, and of a branch. The hole stands
    // outside it, or a machine with linked environments would reach it from there.
    "(call (fun (run) (call (fun (v) (call (call run 0) (call v 0))) [26])) "
    "(fun (u) (call (fun (m) (fun (k) (+ m k))) HOLE)))",
    "(call (fun (run) (call (fun (v) (choose (< (call run 0) 0) 0 (call v 0))) [27])) "
    "(fun (u) HOLE))",
    // A function that waits, once its variable has been given another
    "(call (fun (u) (let a [17]) (call a (call (fun (w) (set a [18]) HOLE) 0))) 0)",
    // Arguments and halves that wait for the next
    "(call (fun (f m g) (+ m (+ (call f 0) (call g 0)))) [19] HOLE [20])",
    "(call (fun (p) (+ (second p) (call (first p) 0))) (pair [21] HOLE))",
    "(call (fun ((rest r)) (+ (call (item r 0) 0) (call (item r 1) 0))) [22] [HOLE])",
    // A pair that a closure holds, and a list
    "(call (fun (a) (+ HOLE (call (call a 0) 0))) (call (fun (p) (fun (u) (first (second p)))) "
    "(pair 0 (pair [23] 0))))",
    "(call (fun ((rest r)) (+ HOLE (call (item r 1) 0))) [0] [24])",
    // A function that holds itself
    "(call (fun (a) (+ HOLE (call a 1))) (call (fun (v) (rec (f (fun (m) (choose (< m 1) (call v "
    "m) (call f 0))))) f) [25]))"};

/// No other number in the texts is as large.
constexpr std::int32_t holeMark = 99'999'999;

std::string replaced(std::string text, std::string_view word, std::string_view other) {
  for (std::size_t at = 0; (at = text.find(word, at)) != text.npos; at += other.size())
    text.replace(at, word.size(), other);
  return text;
}

Program programOfText(std::string text) {
  text = replaced(replaced(std::move(text), "[", "(call (fun (n) (fun (z) n)) "), "]", ")");
  return parseProgram("(program (emit " +
                      replaced(std::move(text), "HOLE", std::to_string(holeMark)) + "))");
}

bool suits(const Program& program, const ProgramOptions& options) {
  return (program.features() & programs::detail::leftOutBy(options)).empty();
}

/// The expression of such a program. What fills its hole has no free variable, so none is captured.
Node expressionOf(const Program& program, const Node& filling = {}) {
  Node expression = program.body().parts[0].parts[0];
  Node* hole = nullptr;
  programs::detail::forEachNode(expression, [&](Node& one) {
    if (one.number == holeMark) hole = &one;
  });
  if (hole != nullptr) *hole = filling;
  return expression;
}

/// A loop that needs no feature, and no more stack than the logarithm of its turns.
Program doubling(const std::string& each, std::uint64_t turns) {
  std::string doubled = "(fun (i) " + each + ")";
  for (; turns > 1; turns /= 2) doubled.insert(0, "(call d ").append(")");
  return programOfText("(call (call (fun (d) " + doubled +
                       ") (fun (f) (fun (x) (+ (call f x) (call f x))))) 1)");
}

Node loopOf(std::size_t way, std::uint64_t turns, const ProgramOptions& options) {
  for (const char* text : {loops.at(way), loops.front()}) {
    const Program loop =
        programOfText(replaced(replaced(text, "TURNS", std::to_string(turns)), "TURN", turn));
    if (suits(loop, options)) return expressionOf(loop);
  }
  return expressionOf(doubling("(- " + std::string(turn) + " i)", turns));
}

Node finished(Node body, const ProgramOptions& options) {
  return options.pure ? programs::detail::purified(std::move(body)) : body;
}

}  // namespace
}  // namespace long_programs

Program longProgram(std::uint64_t number, unsigned halvings, const ProgramOptions& options,
                    std::uint64_t seed) {
  using namespace long_programs;
  // Three programs in a row share out the holders, since one with all would nest too deeply.
  Random random(~seed, number / earlyLongRuns);
  std::vector<Program> shuffled;
  for (const char* text : holders) {
    if (const Program holder = programOfText(text); suits(holder, options))
      shuffled.insert(shuffled.begin() + random.below(shuffled.size() + 1), holder);
  }
  Node run = loopOf((number + random.below(loops.size())) % loops.size(),
                    usualTurns >> 2 * halvings, options);
  for (std::size_t i = number % earlyLongRuns; i < shuffled.size(); i += earlyLongRuns)
    run = expressionOf(shuffled[i], run);
  // The first holder stands at the top, where a variable may be global.
  Node top = expressionOf(programOfText(holders.front()), run).parts[0];
  Node body = programs::detail::bodyOf(top);
  body.parts.push_back(node(Form::Emit, top.parts.back()));
  return Program(std::move(body));
}

std::optional<Program> longProgramAt(std::uint64_t slot, unsigned halvings,
                                     const ProgramOptions& options, std::uint64_t seed) {
  const std::optional<std::uint64_t> number = longRunAt(slot, halvings);
  if (!number || options.wideShare == 0) return std::nullopt;
  return longProgram(*number, halvings, options, seed);
}

programs::Node repeatedBody(programs::Node body, std::uint64_t turns,
                            const ProgramOptions& options) {
  using namespace long_programs;
  using programs::number;
  // The body binds its own variables again, so it cannot see this one.
  constexpr programs::Identity unused = 0;
  if (!programs::detail::leftOutBy(options).has(programs::Feature::Loops)) {
    return node(Form::Body, node(Form::For, unused, number(0),
                                 number(static_cast<std::int32_t>(turns)), std::move(body)));
  }
  Node function = node(Form::Function, node(Form::Parameter, unused), std::move(body), number(0));
  const Node once = node(Form::Call, std::move(function), number(0));
  return finished(
      node(Form::Body, node(Form::Do, expressionOf(doubling("HOLE", std::bit_ceil(turns)), once))),
      options);
}

programs::Node afterGarbage(programs::Node body, std::uint64_t steps,
                            const ProgramOptions& options) {
  using namespace long_programs;
  body.parts.insert(body.parts.begin(), node(Form::Do, loopOf(0, steps / stepsOfTurn, options)));
  return finished(std::move(body), options);
}

}  // namespace closurecheck::detail

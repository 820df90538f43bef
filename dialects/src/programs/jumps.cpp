#include "lowering.h"

#include <utility>

namespace closurecheck::detail::source {
namespace {

/// A flag is 0, or the bit of the jump that was made.
Code flagging(Identity flag, unsigned sort) {
  return code(Construct::Set, flag, numeral(static_cast<std::int32_t>(sort)));
}
Code ifFlagged(Identity flag, unsigned sort, Code body) {
  return code(Construct::If,
              code(Construct::Equal, use(flag), numeral(static_cast<std::int32_t>(sort))),
              std::move(body), Code());
}

Code takeAfter(Statements& statements, std::size_t last) {
  Code rest;
  rest.parts.assign(std::make_move_iterator(statements.begin() + last + 1),
                    std::make_move_iterator(statements.end()));
  statements.resize(last + 1);
  return rest;
}

/// Has `replace` add statements in the place of each jump of these sorts that leaves the body.
template <class Replace>
void replaceJumps(Code& body, unsigned sorts, const Replace& replace) {
  for (Code& statement : std::exchange(body.parts, {})) {
    if ((jumpOf(statement) & sorts) != 0) {
      replace(statement, body.parts);
      continue;
    }
    for (Code& part : statement.parts) {
      if (part.is(Construct::Body))
        replaceJumps(part, statement.isLoop() ? sorts & returns : sorts, replace);
    }
    body.parts.push_back(std::move(statement));
  }
}

void guard(Code& body, unsigned sorts, Identity flag) {
  const auto first = std::find_if(body.parts.begin(), body.parts.end(), [&](const Code& one) {
    return jumpOutOf(one, sorts) != nullptr;
  });
  if (first == body.parts.end()) return;
  Code rest = takeAfter(body.parts, first - body.parts.begin());
  Code& jumping = body.parts.back();
  if (jumpOf(jumping) != noJumps) {
    jumping = flagging(flag, jumpOf(jumping));
    return;
  }
  for (Code& part : jumping.parts) {
    if (part.is(Construct::Body)) guard(part, sorts, flag);
  }
  guard(rest, sorts, flag);
  if (!rest.parts.empty()) body.parts.push_back(ifFlagged(flag, noJumps, std::move(rest)));
}

bool alwaysReturns(const Code& statement) {
  const std::vector<Code>& parts = statement.parts;
  if (statement.is(Construct::Body)) return std::any_of(parts.begin(), parts.end(), alwaysReturns);
  if (statement.is(Construct::If)) return alwaysReturns(parts[1]) && alwaysReturns(parts[2]);
  if (statement.is(Construct::Block)) return alwaysReturns(parts[0]);
  return (jumpOf(statement) & (returns | results)) != 0;
}

}  // namespace

void returnThunks(Code& body, Variables& variables) {
  for (Code& statement : std::exchange(body.parts, {})) {
    for (Code& part : statement.parts) {
      if (part.is(Construct::Body)) returnThunks(part, variables);
    }
    if ((jumpOf(statement) & (returns | results)) != 0) {
      Code& value = statement.parts[0];
      // Any other value may throw inside a `try`, and so is evaluated where it stands.
      if (!hasTailCall(value)) {
        const Identity name = freshVariable(variables);
        body.parts.push_back(code(Construct::Let, name, std::exchange(value, use(name))));
      }
      value = code(Construct::Function,
                   code(Construct::Body, code(Construct::Result, std::move(value))));
    }
    body.parts.push_back(std::move(statement));
  }
}

Code tailCallOf(Code thunk) {
  Code call = code(Construct::Call, std::move(thunk));
  call.isTailCall = true;
  return call;
}

Enclosure enclose(Code body, bool isTurn, Variables& variables) {
  const bool hasThunks = hasTailCall(body);
  if (hasThunks) returnThunks(body, variables);
  const unsigned passedOn = isTurn ? breaks | returns : anyJumps;
  Enclosure made;
  const auto declared = [&](unsigned sorts) {
    if (jumpOutOf(body, sorts) == nullptr) return Identity();
    made.before.push_back(code(Construct::Let, freshVariable(variables, true), numeral(0)));
    return made.before.back().variable;
  };
  const Identity flag = declared(passedOn);
  const Identity result = declared(returns);
  for (const Jumps sort : {breaks, continues, returns}) {
    const Code* jump = jumpOutOf(body, sort & passedOn);
    if (jump == nullptr) continue;
    Code again = sort == returns
                     ? code(Construct::Return, hasThunks ? tailCallOf(use(result)) : use(result))
                     : *jump;
    made.after.push_back(ifFlagged(flag, sort, code(Construct::Body, std::move(again))));
  }
  replaceJumps(body, anyJumps, [&](Code& jump, Statements& statements) {
    if (jumpOf(jump) == returns)
      statements.push_back(code(Construct::Set, result, std::move(jump.parts[0])));
    if ((jumpOf(jump) & passedOn) != 0) statements.push_back(flagging(flag, jumpOf(jump)));
    statements.push_back(code(Construct::Return, numeral(0)));
  });
  if (!body.parts.empty() && body.parts.back().is(Construct::Return)) body.parts.pop_back();
  body.parts.push_back(code(Construct::Result, numeral(0)));
  made.function = code(Construct::Function, std::move(body));
  return made;
}

Statements withFlags(Code loop, unsigned sorts, Variables& variables) {
  const Identity flag = freshVariable(variables, true);
  Code declaration = code(Construct::Let, flag, numeral(0));
  guard(loop.parts.back(), sorts, flag);
  Statements made;
  if ((sorts & breaks) == 0) {
    loop.statements().insert(loop.statements().begin(), std::move(declaration));
    made.push_back(std::move(loop));
    return made;
  }
  // After a break the loop's own test must not run again.
  Code turn = code(Construct::If, std::move(loop.parts[0]), std::move(loop.parts[1]),
                   code(Construct::Body, flagging(flag, breaks)));
  Code body = code(Construct::Body, std::move(turn));
  if ((sorts & continues) != 0)
    body.parts.push_back(
        ifFlagged(flag, continues, code(Construct::Body, flagging(flag, noJumps))));
  made.push_back(std::move(declaration));
  made.push_back(
      code(Construct::While, code(Construct::Equal, use(flag), numeral(noJumps)), std::move(body)));
  return made;
}

void structureReturns(Code& body) {
  const auto first = std::find_if(body.parts.begin(), body.parts.end(), [](const Code& one) {
    return one.is(Construct::If) ? alwaysReturns(one.parts[1]) || alwaysReturns(one.parts[2])
                                 : alwaysReturns(one);
  });
  Code rest = takeAfter(body.parts, first - body.parts.begin());
  Code& last = body.parts.back();
  if (last.is(Construct::Return)) last.construct = Construct::Result;
  for (Code& branch : last.parts) {
    if (!branch.is(Construct::Body)) continue;
    if (!alwaysReturns(branch))
      std::move(rest.parts.begin(), rest.parts.end(), std::back_inserter(branch.parts));
    structureReturns(branch);
  }
}

}  // namespace closurecheck::detail::source

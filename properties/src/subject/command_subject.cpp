#include "command_subject.h"

#include "evaluator.h"

namespace closurecheck::detail {

Subjects commandSubjects(const Plan& plan) {
  return
      [evaluator = std::make_shared<Evaluator>(plan.command, plan.wire.dialect)](const Plan& own) {
        const DialectDefinition* dialect = own.wire.dialect.get();
        const bool takesLines = dialect == nullptr || (dialect->delivery == Delivery::Line &&
                                                       dialect->batch == 1 && !own.pacing.oneShot);
        return takesLines ? processSubject(evaluator, own) : batchSubject(evaluator, own);
      };
}

}  // namespace closurecheck::detail

#pragma once

// The whole library, for any test framework.

#include "closurecheck/arbitrary.h"
#include "closurecheck/asymptotics.h"
#include "closurecheck/beta.h"
#include "closurecheck/cek.h"
#include "closurecheck/check.h"
#include "closurecheck/counting.h"
#include "closurecheck/decode.h"
#include "closurecheck/detect.h"
#include "closurecheck/fold.h"
#include "closurecheck/laws.h"
#include "closurecheck/lazy.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"
#include "closurecheck/shrink.h"
#include "closurecheck/stats.h"
#include "closurecheck/substitution.h"
#include "closurecheck/types.h"
#include "closurecheck/wording.h"

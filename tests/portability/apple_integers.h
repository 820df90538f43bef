#pragma once

// Makes the 64-bit integers `long long`, as they are on macOS, where they differ from `size_t` and
// gmpxx takes none of them. It stands in for two headers of glibc.

#define _BITS_STDINT_INTN_H
#define _BITS_STDINT_UINTN_H

using int8_t = signed char;
using int16_t = short;
using int32_t = int;
using int64_t = long long;
using uint8_t = unsigned char;
using uint16_t = unsigned short;
using uint32_t = unsigned;
using uint64_t = unsigned long long;

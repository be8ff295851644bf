/* Exact and fast REXX decimal arithmetic. The manual is docs/c.md.
 *
 * Each function that takes a status fills it in, and returns its code: 0 for success.
 * The caller owns all memory, and the library keeps no pointer after a call.
 */

#ifndef REXX_DECIMAL_H
#define REXX_DECIMAL_H

/* Made by cbindgen: edit the Rust source, and run `make header`. */

#include <stddef.h>
#include <stdint.h>

// Keyword: NUMERIC DIGITS.
#define RXD_DIGITS 1

// Keyword: NUMERIC FUZZ.
#define RXD_FUZZ 2

// Keyword: NUMERIC FORM.
#define RXD_FORM 3

// The code of a call that succeeded. A REXX error has its own number, which is above this.
#define RXD_OK 0

// A pointer that is needed is null.
#define RXD_NULL_POINTER -1

// The result does not fit. The buffer's `length` is the capacity that would do.
#define RXD_SHORT_BUFFER -2

// A setting, an operator or a length has a value that means nothing.
#define RXD_BAD_ARGUMENT -3

// The callback for variables ended the evaluation.
#define RXD_STOPPED -4

// A bug in the library. It can still be used.
#define RXD_INTERNAL_ERROR -5

// `+`
#define RXD_ADD 1

// `-`
#define RXD_SUBTRACT 2

// `*`
#define RXD_MULTIPLY 3

// `/`
#define RXD_DIVIDE 4

// `%`
#define RXD_INTEGER_DIVIDE 5

// `//`
#define RXD_REMAINDER 6

// `**`
#define RXD_POWER 7

// `||`
#define RXD_CONCATENATE 8

// Two terms with a blank between them.
#define RXD_CONCATENATE_WITH_BLANK 9

// `=`
#define RXD_EQUAL 10

// `\=`
#define RXD_NOT_EQUAL 11

// `<`
#define RXD_LESS 12

// `<=`
#define RXD_LESS_OR_EQUAL 13

// `>`
#define RXD_GREATER 14

// `>=`
#define RXD_GREATER_OR_EQUAL 15

// `==`
#define RXD_STRICT_EQUAL 16

// `\==`
#define RXD_STRICT_NOT_EQUAL 17

// `<<`
#define RXD_STRICT_LESS 18

// `<<=`
#define RXD_STRICT_LESS_OR_EQUAL 19

// `>>`
#define RXD_STRICT_GREATER 20

// `>>=`
#define RXD_STRICT_GREATER_OR_EQUAL 21

// `&`
#define RXD_AND 22

// `|`
#define RXD_OR 23

// `&&`
#define RXD_EXCLUSIVE_OR 24

// `+x`
#define RXD_PREFIX_PLUS 101

// `-x`
#define RXD_PREFIX_MINUS 102

// `\x`
#define RXD_PREFIX_NOT 103

// Dialect: IBM's TSO/E and z/VM.
#define RXD_CLASSIC 0

// Dialect: ANSI X3.274-1996.
#define RXD_ANSI 1

// Dialect: Open Object Rexx.
#define RXD_OOREXX 2

// Dialect: Regina.
#define RXD_REGINA 3

// Form: one digit before the point.
#define RXD_SCIENTIFIC 0

// Form: the exponent is a multiple of three.
#define RXD_ENGINEERING 1

// Option: LENGTH, SUBSTR and the other functions on strings.
#define RXD_STRING_FUNCTIONS 1

// Option: SQRT, SIN and the other math functions.
#define RXD_MATH_FUNCTIONS 2

// Condition: an operand had more digits than DIGITS, and lost some.
#define RXD_LOSTDIGITS 1

// Condition: an unset variable stood for its name.
#define RXD_NOVALUE 2

// The size of a status's `message`.
#define RXD_MESSAGE_SIZE 512

// Start from `rxd_default_settings()`, then set any field. Each call checks them all.
typedef struct rxd_settings {
  // NUMERIC DIGITS, up to 999999999.
  uint32_t digits;
  // NUMERIC FUZZ, below `digits`.
  uint32_t fuzz;
  // `RXD_SCIENTIFIC` or `RXD_ENGINEERING`.
  uint32_t form;
  // `RXD_CLASSIC`, `RXD_ANSI`, `RXD_OOREXX` or `RXD_REGINA`.
  uint32_t dialect;
  // `RXD_STRING_FUNCTIONS` and `RXD_MATH_FUNCTIONS`, joined by `|`; or 0.
  uint32_t options;
  // The EBCDIC page 37, 273, 500, 1047 or 1140, under which texts are UTF-8; or 0 for none.
  uint32_t code_page;
  // The most digits in a number or bytes in a string, from 100 to 999999999.
  size_t max_length;
  // HALT: unless null, it is asked again and again during long work, which ends with error 4.1
  // when it returns other than 0.
  int (*should_halt)(void *data);
  // Passed to `should_halt`.
  void *halt_data;
  // Must be 0. Later settings will take these places, and 0 will mean what happens today.
  size_t reserved[6];
} rxd_settings;

// Bytes that the library reads. They need no NUL at their end, and may hold any.
typedef struct rxd_text {
  // Not null, even for the empty string. Where a text may be left out, null with a `length` of
  // 0 says that it is.
  const char *bytes;
  // The number of bytes.
  size_t length;
} rxd_text;

// The caller's room for a result, which gets no NUL at its end. It may overlap the call's texts.
// A call that fails writes no bytes.
typedef struct rxd_buffer {
  // May be null only if `capacity` is 0.
  char *bytes;
  // The most bytes that may be written.
  size_t capacity;
  // Set to the result's length, on success and on `RXD_SHORT_BUFFER`.
  size_t length;
} rxd_buffer;

// How a call ended. It need not be initialised.
typedef struct rxd_status {
  // `RXD_OK`, a REXX error number such as the 42 of 42.3, or a negative `RXD_` code.
  int32_t code;
  // The 3 of 42.3; or 0.
  int32_t sub_code;
  // `RXD_LOSTDIGITS` and `RXD_NOVALUE`, if the call met them, whether or not it then failed.
  // Later releases may set other bits.
  uint32_t conditions;
  // The offset of the first byte at fault in the source of `rxd_evaluate`; or 0.
  size_t span_start;
  // The offset after the last such byte; or 0.
  size_t span_end;
  // Set to 0. Later releases may say more here.
  size_t reserved[4];
  // The cause in one line of UTF-8, with a NUL at its end; empty on success.
  char message[RXD_MESSAGE_SIZE];
} rxd_status;

// Reads a variable: it sets `*value`, or leaves it alone if the variable is unset, and returns 0.
// Any other return ends the evaluation with `RXD_STOPPED`.
//
// `name` is in capitals, but for the values that were put in the tail of a compound name, and
// lasts until the callback returns. The value is copied just after that, so it must not be on the
// callback's stack.
typedef int (*rxd_lookup)(void *data, struct rxd_text name, struct rxd_text *value);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Applies a binary operator, from `RXD_ADD` to `RXD_EXCLUSIVE_OR`.
int32_t rxd_apply(const struct rxd_settings *settings,
                  uint32_t operation,
                  struct rxd_text left,
                  struct rxd_text right,
                  struct rxd_buffer *result,
                  struct rxd_status *status);

// Applies `RXD_PREFIX_PLUS`, `RXD_PREFIX_MINUS` or `RXD_PREFIX_NOT`.
int32_t rxd_apply_prefix(const struct rxd_settings *settings,
                         uint32_t operation,
                         struct rxd_text operand,
                         struct rxd_buffer *result,
                         struct rxd_status *status);

// Calls a built-in function by its name, in any case; one that is not there is error 43.1.
// An argument may be left out. `arguments` may be null if `count` is 0.
int32_t rxd_call(const struct rxd_settings *settings,
                 struct rxd_text name,
                 const struct rxd_text *arguments,
                 size_t count,
                 struct rxd_buffer *result,
                 struct rxd_status *status);

// Evaluates one expression. `lookup` is called with `data` for each variable; if it is null, all
// are unset.
int32_t rxd_evaluate(const struct rxd_settings *settings,
                     struct rxd_text source,
                     rxd_lookup lookup,
                     void *data,
                     struct rxd_buffer *result,
                     struct rxd_status *status);

// Reads a whole number. It is error 26 unless the text is one under DIGITS, and fits the result.
int32_t rxd_whole(const struct rxd_settings *settings,
                  struct rxd_text number,
                  int64_t *result,
                  struct rxd_status *status);

// Splits a number, exactly, into an integer and a power of ten: -12.50 into -1250 and -2.
// A text that is no number is error 41.
int32_t rxd_split(struct rxd_text number,
                  struct rxd_buffer *coefficient,
                  int64_t *exponent,
                  struct rxd_status *status);

// Runs the NUMERIC instruction for `RXD_DIGITS`, `RXD_FUZZ` or `RXD_FORM`, with the dialect's checks
// and errors. A value that is left out restores the default. An error changes nothing.
int32_t rxd_numeric(struct rxd_settings *settings,
                    uint32_t keyword,
                    struct rxd_text value,
                    struct rxd_status *status);

// DIGITS 9, FUZZ 0, FORM SCIENTIFIC, the classic dialect, no options, no code page, a `max_length`
// of 100000000, and no HALT.
struct rxd_settings rxd_default_settings(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* REXX_DECIMAL_H */

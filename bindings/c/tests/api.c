/* Each function of the interface, with good input and bad. The example tries the arithmetic. */
#include <stdlib.h>

#include "expect.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const rxd_text LEFT_OUT = {NULL, 0};
static rxd_settings settings;
static char room[256];
static rxd_buffer out;

static int gives(int returned, const char *expected) {
    return returned == RXD_OK && status.code == RXD_OK && status.message[0] == 0 &&
           out.length == strlen(expected) && memcmp(out.bytes, expected, out.length) == 0;
}

static int apply(const char *left, uint32_t operation, const char *right) {
    return rxd_apply(&settings, operation, text(left), text(right), &out, &status);
}

static int prefix(uint32_t operation, const char *operand) {
    return rxd_apply_prefix(&settings, operation, text(operand), &out, &status);
}

static int call(const char *name, const char *argument) {
    rxd_text arguments[] = {text(argument)};
    return rxd_call(&settings, text(name), arguments, 1, &out, &status);
}

static int is(rxd_text name, const char *string) {
    return name.length == strlen(string) && memcmp(name.bytes, string, name.length) == 0;
}

static int look_up(void *data, rxd_text name, rxd_text *value) {
    if (data != &settings || is(name, "STOP")) return 7;
    if (is(name, "I")) *value = text("b");
    if (is(name, "PRICE.b")) *value = text("4.50");
    if (is(name, "EMPTY")) *value = text("");
    if (is(name, "CODE")) *value = text("1+1");
    if (is(name, "BROKEN")) value->length = 3;
    if (is(name, "THIRD")) {
        /* With the very settings, buffer and status of the call that is waiting. */
        settings.digits = 3;
        apply("1", RXD_DIVIDE, "3");
        *value = (rxd_text){out.bytes, out.length};
    }
    return 0;
}

static int evaluate(const char *source) {
    return rxd_evaluate(&settings, text(source), look_up, &settings, &out, &status);
}

static void operators(void) {
    EXPECT(gives(apply("7.0", RXD_ADD, "2"), "9.0"));
    EXPECT(gives(apply("7.0", RXD_SUBTRACT, "2"), "5.0"));
    EXPECT(gives(apply("7.0", RXD_MULTIPLY, "2"), "14.0"));
    EXPECT(gives(apply("7.0", RXD_DIVIDE, "2"), "3.5"));
    EXPECT(gives(apply("7.0", RXD_INTEGER_DIVIDE, "2"), "3"));
    EXPECT(gives(apply("7.0", RXD_REMAINDER, "2"), "1.0"));
    EXPECT(gives(apply("7.0", RXD_POWER, "2"), "49"));
    EXPECT(gives(apply("7.0", RXD_CONCATENATE, "2"), "7.02"));
    EXPECT(gives(apply("7.0", RXD_CONCATENATE_WITH_BLANK, "2"), "7.0 2"));
    EXPECT(gives(prefix(RXD_PREFIX_PLUS, " 1e3"), "1000"));
    EXPECT(gives(prefix(RXD_PREFIX_MINUS, "1.50"), "-1.50"));
    EXPECT(gives(prefix(RXD_PREFIX_NOT, "0"), "1"));
    EXPECT(fails(apply("7", RXD_DIVIDE, "0"), 42, 3, "7 / 0 divides by zero"));
    EXPECT(fails(apply("7", RXD_ADD, "ten"), 41, 2, "'ten'"));
    EXPECT(fails(apply("1", 0, "1"), RXD_BAD_ARGUMENT, 0, "binary operator cannot be 0"));
    EXPECT(fails(apply("1", RXD_PREFIX_MINUS, "1"), RXD_BAD_ARGUMENT, 0, "binary operator"));
    EXPECT(fails(prefix(RXD_SUBTRACT, "1"), RXD_BAD_ARGUMENT, 0, "prefix operator"));
}

typedef struct {
    uint32_t operation;
    const char *truths;
} TruthTable;

static void expect_truths(TruthTable table, const char *const pairs[4][2]) {
    for (int i = 0; i < 4; i++)
        EXPECT(gives(apply(pairs[i][0], table.operation, pairs[i][1]),
                     table.truths[i] == '1' ? "1" : "0"));
}

static void comparisons_and_logic(void) {
    static const char *const pairs[4][2] = {{"9", "10"}, {"10", "9"}, {"1", "1.0"}, {"1", "1"}};
    static const TruthTable comparisons[] = {
        {RXD_EQUAL, "0011"},          {RXD_NOT_EQUAL, "1100"},
        {RXD_LESS, "1000"},           {RXD_LESS_OR_EQUAL, "1011"},
        {RXD_GREATER, "0100"},        {RXD_GREATER_OR_EQUAL, "0111"},
        {RXD_STRICT_EQUAL, "0001"},   {RXD_STRICT_NOT_EQUAL, "1110"},
        {RXD_STRICT_LESS, "0110"},    {RXD_STRICT_LESS_OR_EQUAL, "0111"},
        {RXD_STRICT_GREATER, "1000"}, {RXD_STRICT_GREATER_OR_EQUAL, "1001"},
    };
    static const char *const bits[4][2] = {{"0", "0"}, {"0", "1"}, {"1", "0"}, {"1", "1"}};
    static const TruthTable logic[] = {
        {RXD_AND, "0001"}, {RXD_OR, "0111"}, {RXD_EXCLUSIVE_OR, "0110"}};
    for (size_t i = 0; i < COUNT(comparisons); i++) expect_truths(comparisons[i], pairs);
    for (size_t i = 0; i < COUNT(logic); i++) expect_truths(logic[i], bits);
}

static void texts_go_by_their_lengths(void) {
    rxd_text left = {"a\0\xFF-", 3}, right = {"12345", 2};
    EXPECT(rxd_apply(&settings, RXD_CONCATENATE, left, right, &out, &status) == RXD_OK);
    EXPECT(out.length == 5 && memcmp(room, "a\0\xFF" "12", 5) == 0);
    right.length = (size_t)-1;
    EXPECT(fails(rxd_apply(&settings, RXD_ADD, left, right, &out, &status), RXD_BAD_ARGUMENT, 0,
                 "the length of right"));
}

static void functions(void) {
    rxd_text arguments[] = {text("3.14159"), LEFT_OUT, text("2")};
    EXPECT(gives(rxd_call(&settings, text("format"), arguments, 3, &out, &status), "3.14"));
    EXPECT(gives(rxd_call(&settings, text("DIGITS"), NULL, 0, &out, &status), "9"));
    arguments[1] = text("");
    EXPECT(fails(rxd_call(&settings, text("FORMAT"), arguments, 3, &out, &status), 40, 12, "FORMAT"));
    EXPECT(fails(rxd_call(&settings, text("MAX"), arguments, (size_t)-1, &out, &status),
                 RXD_BAD_ARGUMENT, 0, "the length of arguments"));

    EXPECT(fails(call("LENGTH", "abc"), 43, 1, "LENGTH"));
    settings.options = RXD_STRING_FUNCTIONS;
    EXPECT(gives(call("LENGTH", "abc"), "3"));
    EXPECT(fails(call("SQRT", "6.25"), 43, 1, "SQRT"));
    settings.options = RXD_MATH_FUNCTIONS;
    EXPECT(gives(call("SQRT", "6.25"), "2.5"));
    EXPECT(fails(call("LENGTH", "abc"), 43, 1, "LENGTH"));
}

static void variables(void) {
    EXPECT(gives(evaluate("price.i * 3"), "13.50") && status.conditions == 0);
    EXPECT(gives(evaluate("empty || code"), "1+1") && status.conditions == 0);
    EXPECT(gives(evaluate("price.j"), "PRICE.J") && status.conditions == RXD_NOVALUE);
    EXPECT(gives(rxd_evaluate(&settings, text("i"), NULL, NULL, &out, &status), "I"));
    EXPECT(fails(evaluate("stop + 1/0"), RXD_STOPPED, 0, "returned 7"));
    EXPECT(fails(evaluate("broken"), RXD_NULL_POINTER, 0, "a variable's value"));
    EXPECT(gives(evaluate("third + 1/3"), "0.666333333"));
}

static void spans(void) {
    EXPECT(fails(evaluate("2 * (3 + 4"), 36, 0, "("));
    EXPECT(status.span_start == 4 && status.span_end == 5);
    EXPECT(gives(evaluate("2"), "2") && status.span_start == 0 && status.span_end == 0);
}

static void lost_digits(void) {
    EXPECT(gives(apply("1234567891", RXD_ADD, "0"), "1.23456789E+9"));
    EXPECT(status.conditions == RXD_LOSTDIGITS);
    /* A result that is rounded is no such condition. */
    EXPECT(gives(apply("2", RXD_DIVIDE, "3"), "0.666666667") && status.conditions == 0);
    EXPECT(prefix(RXD_PREFIX_MINUS, "1234567891") == RXD_OK && status.conditions == RXD_LOSTDIGITS);
    EXPECT(call("ABS", "1234567891") == RXD_OK && status.conditions == RXD_LOSTDIGITS);
    EXPECT(evaluate("1234567891 * 1 + unset") == 41);
    EXPECT(status.conditions == (RXD_LOSTDIGITS | RXD_NOVALUE));
}

static int halt_at_zero(void *polls_left) { return --*(int *)polls_left == 0; }

static void halt(void) {
    int polls_left = 1000000;
    settings.digits = 20000;
    settings.options = RXD_MATH_FUNCTIONS;
    settings.should_halt = halt_at_zero;
    settings.halt_data = &polls_left;
    EXPECT(gives(evaluate("3 ** 99999 > 1"), "1") && polls_left < 1000000);
    polls_left = 1;
    EXPECT(fails(apply("3", RXD_POWER, "99999"), 4, 1, "interrupted"));
    polls_left = 1;
    EXPECT(fails(call("LN", "3"), 4, 1, "interrupted"));
    polls_left = 1;
    EXPECT(fails(evaluate("3 ** 99999 > 1"), 4, 1, "interrupted"));
}

static void whole_numbers(void) {
    int64_t whole = 0;
    EXPECT(rxd_whole(&settings, text(" -.3E1 "), &whole, &status) == RXD_OK && whole == -3);
    EXPECT(fails(rxd_whole(&settings, text("2.5"), &whole, &status), 26, 0, "2.5") && whole == -3);
    EXPECT(rxd_whole(&settings, text("1234567890"), &whole, &status) == 26);
    settings.digits = 20;
    EXPECT(rxd_whole(&settings, text("-9223372036854775808"), &whole, &status) == RXD_OK);
    EXPECT(whole == INT64_MIN);
    EXPECT(rxd_whole(&settings, text("9223372036854775808"), &whole, &status) == 26);
}

static int splits(const char *number, const char *coefficient, int64_t expected) {
    int64_t exponent = 77;
    return gives(rxd_split(text(number), &out, &exponent, &status), coefficient) &&
           exponent == expected;
}

static void splitting(void) {
    int64_t exponent = 77;
    EXPECT(splits("-12.50", "-1250", -2));
    EXPECT(splits(" + 007e999999999 ", "7", 999999999));
    EXPECT(splits("1200", "1200", 0));
    EXPECT(splits("-0.00", "0", 0));
    EXPECT(splits("1234567890123456789012345678901234567890.1234500",
                  "12345678901234567890123456789012345678901234500", -7));
    EXPECT(fails(rxd_split(text("1e"), &out, &exponent, &status), 41, 0, "'1e' is not a number"));
    out.capacity = 1;
    EXPECT(rxd_split(text("1.5"), &out, &exponent, &status) == RXD_SHORT_BUFFER && exponent == 77);
}

static void numeric(void) {
    EXPECT(rxd_numeric(&settings, RXD_DIGITS, text("2E1"), &status) == RXD_OK);
    EXPECT(rxd_numeric(&settings, RXD_FUZZ, text("12"), &status) == RXD_OK);
    EXPECT(rxd_numeric(&settings, RXD_FORM, text("ENGINEERING"), &status) == RXD_OK);
    EXPECT(fails(rxd_numeric(&settings, RXD_DIGITS, LEFT_OUT, &status), 33, 1, "FUZZ (12)"));
    EXPECT(fails(rxd_numeric(&settings, 0, LEFT_OUT, &status), RXD_BAD_ARGUMENT, 0, "keyword"));
    EXPECT(settings.digits == 20 && settings.fuzz == 12 && settings.form == RXD_ENGINEERING);
}

static void code_pages(void) {
    /* Only byte 9F tells 37 from 1140: it is the currency sign in one, and the euro in the other. */
    static const struct {
        uint32_t page;
        const char *text, *bytes;
    } cases[] = {{0, "[", "5B"},    {37, "[\xC2\xA4", "BA9F"}, {273, "[", "63"},
                 {500, "[", "4A"}, {1047, "[", "AD"},         {1140, "[\xE2\x82\xAC", "BA9F"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        settings.code_page = cases[i].page;
        EXPECT(gives(call("C2X", cases[i].text), cases[i].bytes));
    }
}

static void limit_of_length(void) {
    settings.digits = 200;
    EXPECT(apply("1", RXD_DIVIDE, "3") == RXD_OK && out.length == 202);
    settings.max_length = 100;
    EXPECT(fails(apply("1", RXD_DIVIDE, "3"), 5, 0, "limit of 100"));
}

#define EXPECT_REFUSED(field, value, code, sub_code, words) \
    (settings = rxd_default_settings(), settings.field = (value), \
     EXPECT(fails(apply("1", RXD_ADD, "1"), code, sub_code, words)))

static void bad_settings(void) {
    EXPECT_REFUSED(digits, 0, 33, 1, "DIGITS (0)");
    EXPECT_REFUSED(digits, 1000000000, 5, 0, "not 1000000000");
    EXPECT_REFUSED(fuzz, 9, 33, 1, "FUZZ (9)");
    EXPECT_REFUSED(form, 2, RXD_BAD_ARGUMENT, 0, "form cannot be 2");
    EXPECT_REFUSED(dialect, 4, RXD_BAD_ARGUMENT, 0, "dialect cannot be 4");
    EXPECT_REFUSED(options, 4, RXD_BAD_ARGUMENT, 0, "options cannot be 4");
    EXPECT_REFUSED(code_page, 1252, RXD_BAD_ARGUMENT, 0, "code_page cannot be 1252");
    EXPECT_REFUSED(max_length, 99, RXD_BAD_ARGUMENT, 0, "max_length cannot be 99");
    EXPECT_REFUSED(max_length, 1000000000, RXD_BAD_ARGUMENT, 0, "max_length");
    for (size_t i = 0; i < COUNT(settings.reserved); i++)
        EXPECT_REFUSED(reserved[i], 1, RXD_BAD_ARGUMENT, 0, "reserved");
}

static void short_buffers(void) {
    /* On the heap and of the exact size, so that valgrind sees a byte too many. */
    char *exact = malloc(4);
    memcpy(exact, "....", 4);
    out = (rxd_buffer){exact, 4, 0};
    EXPECT(fails(apply("1", RXD_DIVIDE, "8"), RXD_SHORT_BUFFER, 0, "5 bytes, but the buffer holds 4"));
    EXPECT(out.length == 5 && memcmp(exact, "....", 4) == 0);
    EXPECT(apply("1", RXD_DIVIDE, "0") == 42 && out.length == 5 && memcmp(exact, "....", 4) == 0);
    EXPECT(gives(apply("1", RXD_DIVIDE, "4"), "0.25"));
    free(exact);

    out = (rxd_buffer){NULL, 0, 0};
    EXPECT(prefix(RXD_PREFIX_MINUS, "1") == RXD_SHORT_BUFFER && out.length == 2);
    EXPECT(call("D2X", "4095") == RXD_SHORT_BUFFER && out.length == 3);
    EXPECT(evaluate("2/3") == RXD_SHORT_BUFFER && out.length == 11);
    EXPECT(evaluate("''") == RXD_OK && out.length == 0);
}

static void a_result_may_replace_its_operands(void) {
    strcpy(room, "99.5");
    EXPECT(gives(apply(room, RXD_MULTIPLY, room), "9900.25"));
    strcpy(room, "'a string that is too long to be kept inline'");
    EXPECT(gives(evaluate(room), "a string that is too long to be kept inline"));
}

#define EXPECT_NULL(call, name) EXPECT(fails(call, RXD_NULL_POINTER, 0, name " is a null pointer"))

static void null_pointers(void) {
    const rxd_text one = text("1"), abs = text("ABS"), null = {NULL, 1};
    rxd_buffer no_bytes = {NULL, 1, 0};
    int64_t integer;

    EXPECT_NULL(rxd_apply(NULL, RXD_ADD, one, one, &out, &status), "settings");
    EXPECT_NULL(rxd_apply(&settings, RXD_ADD, null, one, &out, &status), "left");
    EXPECT_NULL(rxd_apply(&settings, RXD_ADD, one, LEFT_OUT, &out, &status), "right");
    EXPECT_NULL(rxd_apply(&settings, RXD_ADD, one, one, NULL, &status), "the buffer");
    EXPECT_NULL(rxd_apply(&settings, RXD_ADD, one, one, &no_bytes, &status), "`bytes`");
    EXPECT_NULL(rxd_apply_prefix(NULL, RXD_PREFIX_NOT, one, &out, &status), "settings");
    EXPECT_NULL(rxd_apply_prefix(&settings, RXD_PREFIX_NOT, null, &out, &status), "operand");
    EXPECT_NULL(rxd_apply_prefix(&settings, RXD_PREFIX_NOT, one, NULL, &status), "the buffer");
    EXPECT_NULL(rxd_call(NULL, abs, &one, 1, &out, &status), "settings");
    EXPECT_NULL(rxd_call(&settings, null, &one, 1, &out, &status), "name");
    EXPECT_NULL(rxd_call(&settings, abs, NULL, 1, &out, &status), "arguments");
    EXPECT_NULL(rxd_call(&settings, abs, &null, 1, &out, &status), "an argument");
    EXPECT_NULL(rxd_call(&settings, abs, &one, 1, NULL, &status), "the buffer");
    EXPECT_NULL(rxd_evaluate(NULL, one, NULL, NULL, &out, &status), "settings");
    EXPECT_NULL(rxd_evaluate(&settings, null, NULL, NULL, &out, &status), "source");
    EXPECT_NULL(rxd_evaluate(&settings, one, NULL, NULL, NULL, &status), "the buffer");
    EXPECT_NULL(rxd_whole(NULL, one, &integer, &status), "settings");
    EXPECT_NULL(rxd_whole(&settings, null, &integer, &status), "number");
    EXPECT_NULL(rxd_whole(&settings, one, NULL, &status), "result");
    EXPECT_NULL(rxd_split(null, &out, &integer, &status), "number");
    EXPECT_NULL(rxd_split(one, NULL, &integer, &status), "the buffer");
    EXPECT_NULL(rxd_split(one, &out, NULL, &status), "exponent");
    EXPECT_NULL(rxd_numeric(NULL, RXD_DIGITS, one, &status), "settings");
    EXPECT_NULL(rxd_numeric(&settings, RXD_DIGITS, null, &status), "value");

    EXPECT(rxd_apply(&settings, RXD_ADD, one, one, &out, NULL) == RXD_NULL_POINTER);
    EXPECT(rxd_apply_prefix(&settings, RXD_PREFIX_NOT, one, &out, NULL) == RXD_NULL_POINTER);
    EXPECT(rxd_call(&settings, abs, &one, 1, &out, NULL) == RXD_NULL_POINTER);
    EXPECT(rxd_evaluate(&settings, one, NULL, NULL, &out, NULL) == RXD_NULL_POINTER);
    EXPECT(rxd_whole(&settings, one, &integer, NULL) == RXD_NULL_POINTER);
    EXPECT(rxd_split(one, &out, &integer, NULL) == RXD_NULL_POINTER);
    EXPECT(rxd_numeric(&settings, RXD_DIGITS, one, NULL) == RXD_NULL_POINTER);
}

/* Programs that are already built hold these, so a new field must come out of `reserved`. */
static void the_layout_never_changes(void) {
    const size_t word = sizeof(size_t);
    EXPECT(sizeof(rxd_settings) == 24 + 9 * word);
    EXPECT(offsetof(rxd_settings, halt_data) == 24 + 2 * word);
    EXPECT(offsetof(rxd_status, message) == (word == 8 ? 16 : 12) + 6 * word);
    EXPECT(sizeof(rxd_status) == offsetof(rxd_status, message) + 512);
}

int main(void) {
    static void (*const tests[])(void) = {
        operators, comparisons_and_logic, texts_go_by_their_lengths, functions, variables, spans,
        lost_digits, halt, whole_numbers, splitting, numeric, code_pages, limit_of_length,
        bad_settings, short_buffers, a_result_may_replace_its_operands, null_pointers,
        the_layout_never_changes,
    };
    for (size_t i = 0; i < COUNT(tests); i++) {
        settings = rxd_default_settings();
        out = (rxd_buffer){room, sizeof room, 0};
        tests[i]();
    }
    return failures > 0;
}

/* Makes each call under a rising bound on the address space. Until it succeeds, it must give
 * error 5; an allocation that cannot fail would abort. This cannot run under valgrind. */
#define _POSIX_C_SOURCE 200809L
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include "expect.h"

enum { LENGTH = 1000000, ARGUMENTS = 100000, STEP = 64 * 1024, MOST_SPARE = 64 * 1024 * 1024 };

static rxd_settings settings;
static char ones[LENGTH], room[LENGTH + 1];
static const rxd_text long_number = {ones, LENGTH};
static rxd_text many[ARGUMENTS];
static rxd_buffer out = {room, sizeof room, 0};
static int64_t integer;

static int look_up(void *data, rxd_text name, rxd_text *value) {
    (void)data, (void)name;
    *value = long_number;
    return 0;
}

static int apply(void) {
    return rxd_apply(&settings, RXD_ADD, long_number, long_number, &out, &status);
}

static int apply_prefix(void) {
    return rxd_apply_prefix(&settings, RXD_PREFIX_PLUS, long_number, &out, &status);
}

static int call(void) { return rxd_call(&settings, text("ABS"), &long_number, 1, &out, &status); }

static int call_with_many(void) {
    return rxd_call(&settings, text("MAX"), many, ARGUMENTS, &out, &status);
}

static int call_long_name(void) { return rxd_call(&settings, long_number, NULL, 0, &out, &status); }

static int evaluate(void) {
    return rxd_evaluate(&settings, text("x * 3"), look_up, NULL, &out, &status);
}

static int evaluate_long_source(void) {
    return rxd_evaluate(&settings, long_number, NULL, NULL, &out, &status);
}

static int whole(void) { return rxd_whole(&settings, long_number, &integer, &status); }

static int split(void) { return rxd_split(long_number, &out, &integer, &status); }

static int numeric(void) { return rxd_numeric(&settings, RXD_FORM, long_number, &status); }

static rlim_t address_space_in_use(void) {
    unsigned long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    EXPECT(file && fscanf(file, "%lu", &pages) == 1 && fclose(file) == 0);
    return pages * (rlim_t)sysconf(_SC_PAGESIZE);
}

/* The first code other than 5, which must not be the first of all. */
static int once_memory_suffices(int (*work)(void)) {
    struct rlimit usual, scarce;
    int code = 5, refusals = 0;
    EXPECT(getrlimit(RLIMIT_AS, &usual) == 0);
    for (rlim_t spare = 4 * STEP; code == 5 && spare < MOST_SPARE; spare += STEP) {
        scarce = usual;
        scarce.rlim_cur = address_space_in_use() + spare;
        EXPECT(setrlimit(RLIMIT_AS, &scarce) == 0);
        code = work();
        EXPECT(setrlimit(RLIMIT_AS, &usual) == 0);
        refusals += fails(code, 5, 0, "not enough memory");
    }
    EXPECT(refusals > 0);
    return code;
}

static int is_repeated(char digit, size_t length) {
    return out.length == length && room[0] == digit && memcmp(room, room + 1, length - 1) == 0;
}

/* Even an error needs a few bytes, which must then come from the library's reserve. */
static void with_no_memory_at_all(void) {
    struct rlimit usual, scarce;
    void *held = NULL, **block;
    int quotient, largest;
    for (int i = 0; i < ARGUMENTS; i++) many[i] = (rxd_text){ones, 100};
    EXPECT(getrlimit(RLIMIT_AS, &usual) == 0);
    scarce = usual;
    scarce.rlim_cur = address_space_in_use();
    EXPECT(setrlimit(RLIMIT_AS, &scarce) == 0);
    for (size_t size = 2048; size > 0; size -= sizeof held) {
        for (; (block = malloc(size)) != NULL; held = block) *block = held;
    }
    largest = rxd_call(&settings, text("MAX"), many, 50, &out, &status);
    quotient = rxd_apply(&settings, RXD_DIVIDE, text("1"), text("0"), &out, &status);
    EXPECT(setrlimit(RLIMIT_AS, &usual) == 0);
    for (; (block = held) != NULL; free(block)) held = *block;
    EXPECT(largest == 5 && fails(quotient, 42, 3, "zero"));
}

int main(void) {
    /* Otherwise malloc would keep freed blocks, and serve the next call from them. */
    mallopt(M_MMAP_THRESHOLD, STEP);
    settings = rxd_default_settings();
    settings.digits = LENGTH;
    memset(ones, '1', LENGTH);
    for (int i = 0; i < ARGUMENTS; i++) many[i] = text("7");

    EXPECT(once_memory_suffices(apply) == RXD_OK && is_repeated('2', LENGTH));
    EXPECT(once_memory_suffices(apply_prefix) == RXD_OK && is_repeated('1', LENGTH));
    EXPECT(once_memory_suffices(call_with_many) == RXD_OK && is_repeated('7', 1));
    EXPECT(once_memory_suffices(call) == RXD_OK && is_repeated('1', LENGTH));
    EXPECT(once_memory_suffices(evaluate) == RXD_OK && is_repeated('3', LENGTH));
    EXPECT(once_memory_suffices(evaluate_long_source) == RXD_OK && is_repeated('1', LENGTH));
    EXPECT(once_memory_suffices(split) == RXD_OK && is_repeated('1', LENGTH) && integer == 0);
    EXPECT(once_memory_suffices(call_long_name) == 43);
    EXPECT(once_memory_suffices(whole) == 26);
    EXPECT(once_memory_suffices(numeric) == 25);
    with_no_memory_at_all();
    return failures > 0;
}

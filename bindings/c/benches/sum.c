/* Times a 9-digit sum through the shared library, beside the same from Rust. `make bench` runs it. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <rexx_decimal.h>

enum { PAIRS = 4096, PASSES = 300, WAYS = 3 };

typedef rxd_text Pair[2];

/* Each way gives the total length of its sums. These two are in from_rust.rs. */
size_t sums_from_rust(Pair *pairs, size_t count);
size_t sums_to_text(Pair *pairs, size_t count);

static size_t sums_from_c(Pair *pairs, size_t count) {
    rxd_settings settings = rxd_default_settings();
    char room[32];
    rxd_buffer sum = {room, sizeof room, 0};
    rxd_status status;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (rxd_apply(&settings, RXD_ADD, pairs[i][0], pairs[i][1], &sum, &status)) abort();
        total += sum.length;
    }
    return total;
}

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* Nine digits, of which one to four are before the point, and either sign. */
static void write_full(char *term) {
    int before = 1 + rand() % 4;
    char digits[16];
    sprintf(digits, "%d", 100000000 + rand() % 900000000);
    sprintf(term, "%s%.*s.%s", rand() % 2 ? "-" : "", before, digits, digits + before);
}

static void write_money(char *term) { sprintf(term, "%d.%02d", rand() % 10000, rand() % 100); }

static void race(const char *title, void (*write_term)(char *)) {
    static size_t (*const ways[WAYS])(Pair *, size_t) = {sums_from_c, sums_from_rust, sums_to_text};
    static char terms[PAIRS][2][16];
    static Pair pairs[PAIRS];
    double best[WAYS];

    for (int i = 0; i < PAIRS; i++) {
        for (int side = 0; side < 2; side++) {
            write_term(terms[i][side]);
            pairs[i][side] = (rxd_text){terms[i][side], strlen(terms[i][side])};
        }
    }
    const size_t total = sums_from_rust(pairs, PAIRS);
    for (int pass = 0; pass < PASSES; pass++) {
        for (int way = 0; way < WAYS; way++) {
            double start = nanoseconds();
            if (ways[way](pairs, PAIRS) != total) abort();
            double each = (nanoseconds() - start) / PAIRS;
            if (pass == 0 || each < best[way]) best[way] = each;
        }
    }
    printf("| %s | %.0f ns | %.0f ns | %.2f | %.0f ns | %.2f |\n", title, best[0], best[1],
           best[0] / best[1], best[2], best[0] / best[2]);
}

int main(void) {
    puts("| Operands | From C | From Rust | Ratio | `apply_to_text` | Ratio |");
    puts("|---|--:|--:|--:|--:|--:|");
    race("nine digits", write_full);
    race("money", write_money);
    return 0;
}

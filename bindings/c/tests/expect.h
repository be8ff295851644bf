/* What the C tests share. Their `main` returns `failures > 0`. */
#include <stdio.h>
#include <string.h>

#include <rexx_decimal.h>

static int failures;
static rxd_status status;

#define EXPECT(condition)                                                                   \
    ((condition) ? (void)0                                                                  \
                 : (void)(failures++, printf("%s:%d: not true: %s\n  the status: %d.%d %s\n", \
                                             __FILE__, __LINE__, #condition, (int)status.code, \
                                             (int)status.sub_code, status.message)))

static rxd_text text(const char *string) { return (rxd_text){string, strlen(string)}; }

/* Whether a call returned this code, and left it in the status with these words. */
static int fails(int returned, int code, int sub_code, const char *words) {
    return returned == code && status.code == code && status.sub_code == sub_code &&
           strstr(status.message, words);
}

/* A tiny interpreter whose variables are strings. It checks golden files (docs/golden-files.md):
 *
 *     cc check.c $(pkg-config --cflags --libs rexx-decimal) -o check
 *     ./check ../../../tests/vectors/operators-classic.txt
 *
 * It finds the clauses and keeps the variables; the library does the rest. It is both C and C++.
 */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rexx_decimal.h>

/* ---- Texts and buffers ---- */

static const rxd_text LEFT_OUT = {NULL, 0};

static rxd_text between(const char *start, const char *end) {
    rxd_text text = {start, (size_t)(end - start)};
    return text;
}

static const char *end_of(rxd_text text) { return text.bytes + text.length; }

static rxd_text literal(const char *string) { return between(string, strchr(string, 0)); }

static rxd_text text_of(rxd_buffer buffer) {
    return between(buffer.bytes, buffer.bytes + buffer.length);
}

static int same(rxd_text a, rxd_text b) {
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

static void *resized(void *memory, size_t size) {
    memory = realloc(memory, size);
    if (!memory) {
        perror("check");
        exit(2);
    }
    return memory;
}

static void reserve(rxd_buffer *buffer, size_t capacity) {
    if (capacity <= buffer->capacity) return;
    buffer->capacity = 2 * capacity;
    buffer->bytes = (char *)resized(buffer->bytes, buffer->capacity);
}

static void append(rxd_buffer *buffer, rxd_text text) {
    reserve(buffer, buffer->length + text.length);
    memcpy(buffer->bytes + buffer->length, text.bytes, text.length);
    buffer->length += text.length;
}

static void push(rxd_buffer *buffer, int byte) {
    char character = (char)byte;
    append(buffer, between(&character, &character + 1));
}

/* Even an empty one has bytes, since a null text means one that is left out. */
static rxd_buffer copy_of(rxd_text text) {
    rxd_buffer buffer = {NULL, 0, 0};
    reserve(&buffer, 1);
    append(&buffer, text);
    return buffer;
}

/* ---- Reading source, which ends in a NUL ---- */

static int starts(const char *at, const char *prefix) {
    return strncmp(at, prefix, strlen(prefix)) == 0;
}

/* The end of the comment, string or other character that starts here. */
static const char *after_piece(const char *at) {
    if (starts(at, "/*")) {
        int depth = 1;
        for (at += 2; *at && depth > 0;) {
            int change = starts(at, "/*") - starts(at, "*/");
            depth += change;
            at += change ? 2 : 1;
        }
        return at;
    }
    if (*at == '\'' || *at == '"') {
        const char *close = at + 1 + strcspn(at + 1, *at == '"' ? "\"\n" : "'\n");
        if (*close == *at) return close + 1;
    }
    return at + 1;
}

static int is_space(const char *at) { return isspace((unsigned char)*at) || starts(at, "/*"); }

/* The text without the blanks and comments around it. */
static rxd_text trimmed(rxd_text text) {
    const char *start = text.bytes, *end, *at;
    while (start < end_of(text) && is_space(start)) start = after_piece(start);
    for (at = end = start; at < end_of(text); at = after_piece(at))
        if (!is_space(at)) end = after_piece(at);
    return between(start, end);
}

/* The first `mark` outside strings and comments, or null. */
static const char *find(rxd_text text, const char *mark) {
    for (const char *at = text.bytes; at < end_of(text); at = after_piece(at))
        if (starts(at, mark)) return at;
    return NULL;
}

/* A comment or a last comma carries a line on. */
static const char *end_of_line(const char *at) {
    char last = 0;
    if (*at == '#') return at + strcspn(at, "\n");
    for (; *at && (*at != '\n' || last == ','); at = after_piece(at))
        if (!is_space(at)) last = *at;
    return at;
}

static int is_in_symbol(char character) {
    return isalnum((unsigned char)character) || (character && strchr(".!?_@#$\xC2\xA2", character));
}

/* Takes the symbol at the start of a trimmed text, which may be none. */
static rxd_text take_symbol(rxd_text *text) {
    const char *start = text->bytes, *at = start;
    while (at < end_of(*text) && is_in_symbol(*at)) at++;
    *text = trimmed(between(at, end_of(*text)));
    return between(start, at);
}

/* Takes the symbol at the start of a trimmed text, if it is this lower-case keyword in any case. */
static int take_keyword(rxd_text *text, const char *keyword) {
    rxd_text rest = *text, symbol = take_symbol(&rest);
    if (symbol.length != strlen(keyword)) return 0;
    for (size_t i = 0; i < symbol.length; i++)
        if (tolower((unsigned char)symbol.bytes[i]) != keyword[i]) return 0;
    *text = rest;
    return 1;
}

/* ---- Variables ---- */

typedef struct Variable {
    rxd_buffer name, value;
    struct Variable *older;
} Variable;

typedef struct {
    rxd_settings settings;
    rxd_status status;
    rxd_buffer result;
    Variable *variables; /* The newest first, which hides any older one of its name. */
} Interpreter;

/* The library's callback. A stem, such as `A.`, gives its value to all that start with it. */
static int look_up(void *data, rxd_text name, rxd_text *value) {
    const char *point = (const char *)memchr(name.bytes, '.', name.length);
    rxd_text stem = point ? between(name.bytes, point + 1) : name;
    for (Variable *each = ((Interpreter *)data)->variables; each; each = each->older) {
        if (same(text_of(each->name), name) || same(text_of(each->name), stem)) {
            *value = text_of(each->value);
            break;
        }
    }
    return 0;
}

/* The symbol in capitals, with the value of each variable in its tail. */
static rxd_buffer derived_name(Interpreter *self, rxd_text symbol) {
    rxd_buffer name = copy_of(literal(""));
    for (const char *at = symbol.bytes; at < end_of(symbol); at++) {
        size_t start = name.length;
        rxd_text value = LEFT_OUT;
        for (; at < end_of(symbol) && *at != '.'; at++) push(&name, toupper((unsigned char)*at));
        if (start > 0) look_up(self, between(name.bytes + start, name.bytes + name.length), &value);
        if (value.bytes) {
            name.length = start;
            append(&name, value);
        }
        if (at < end_of(symbol)) push(&name, '.');
    }
    return name;
}

static void assign_result(Interpreter *self, rxd_text symbol) {
    Variable *variable = (Variable *)resized(NULL, sizeof *variable);
    variable->name = derived_name(self, symbol);
    variable->value = copy_of(text_of(self->result));
    variable->older = self->variables;
    self->variables = variable;
}

static void drop_variables(Interpreter *self) {
    while (self->variables) {
        Variable *variable = self->variables;
        self->variables = variable->older;
        free(variable->name.bytes);
        free(variable->value.bytes);
        free(variable);
    }
}

/* ---- Clauses. Each function returns the code that it leaves in the status. ---- */

static int evaluate(Interpreter *self, rxd_text source) {
    while (rxd_evaluate(&self->settings, source, look_up, self, &self->result, &self->status) ==
           RXD_SHORT_BUFFER)
        reserve(&self->result, self->result.length);
    return self->status.code;
}

static int unknown_keyword(Interpreter *self, int sub_code) {
    strcpy(self->status.message, "unknown keyword");
    self->status.sub_code = sub_code;
    return self->status.code = 25;
}

static int run_dialect(Interpreter *self, rxd_text name) {
    if (take_keyword(&name, "classic")) self->settings.dialect = RXD_CLASSIC;
    else if (take_keyword(&name, "ansi")) self->settings.dialect = RXD_ANSI;
    else if (take_keyword(&name, "oorexx")) self->settings.dialect = RXD_OOREXX;
    else if (take_keyword(&name, "regina")) self->settings.dialect = RXD_REGINA;
    else return unknown_keyword(self, 0);
    return self->status.code = RXD_OK;
}

static int run_numeric(Interpreter *self, rxd_text rest) {
    uint32_t keyword;
    if (take_keyword(&rest, "digits")) keyword = RXD_DIGITS;
    else if (take_keyword(&rest, "fuzz")) keyword = RXD_FUZZ;
    else if (take_keyword(&rest, "form")) keyword = RXD_FORM;
    else return unknown_keyword(self, 15);

    if (rest.length == 0) return rxd_numeric(&self->settings, keyword, LEFT_OUT, &self->status);
    /* SCIENTIFIC and ENGINEERING pass for unset variables, which stand for their names. */
    if (keyword == RXD_FORM) take_keyword(&rest, "value");
    if (evaluate(self, rest) != RXD_OK) return self->status.code;
    return rxd_numeric(&self->settings, keyword, text_of(self->result), &self->status);
}

/* Whether the text starts with the likes of `+=`, in a dialect that has them. */
static int is_compound_assignment(const Interpreter *self, rxd_text text) {
    size_t length = strspn(text.bytes, "+-*/%|&");
    int has_them = self->settings.dialect == RXD_OOREXX || self->settings.dialect == RXD_REGINA;
    return has_them && length > 0 && text.bytes[length] == '=' && text.bytes[length + 1] != '=';
}

/* The value of `name += expression` is that of `name + (expression)`. */
static int evaluate_compound(Interpreter *self, rxd_text clause) {
    const char *sign = find(clause, "=");
    rxd_buffer source = copy_of(between(clause.bytes, sign));
    push(&source, '(');
    append(&source, between(sign + 1, end_of(clause)));
    push(&source, ')');
    evaluate(self, text_of(source));
    free(source.bytes);
    return self->status.code;
}

static int run_clause(Interpreter *self, rxd_text clause) {
    rxd_text rest = clause, symbol = take_symbol(&rest);
    if (clause.length == 0) return self->status.code = RXD_OK;
    if (symbol.length > 0 && rest.length > 0 && *rest.bytes == '=') {
        if (evaluate(self, between(rest.bytes + 1, end_of(rest))) == RXD_OK)
            assign_result(self, symbol);
    } else if (symbol.length > 0 && rest.length > 0 && is_compound_assignment(self, rest)) {
        if (evaluate_compound(self, clause) == RXD_OK) assign_result(self, symbol);
    } else if (take_keyword(&clause, "dialect")) {
        run_dialect(self, clause);
    } else if (take_keyword(&clause, "numeric")) {
        run_numeric(self, clause);
    } else {
        evaluate(self, clause);
    }
    return self->status.code;
}

/* The last clause of a case is always an expression. */
static int run_clauses(Interpreter *self, rxd_text clauses, int is_case) {
    const char *end;
    while ((end = find(clauses, ";")) != NULL) {
        if (run_clause(self, trimmed(between(clauses.bytes, end))) != RXD_OK)
            return self->status.code;
        clauses = between(end + 1, end_of(clauses));
    }
    return is_case ? evaluate(self, clauses) : run_clause(self, trimmed(clauses));
}

/* ---- Cases ---- */

/* The bytes of a bare text, a string, or a hexadecimal string of whole bytes with no blanks. */
static rxd_buffer expected_bytes(rxd_text written) {
    const char quote = *written.bytes, *last = end_of(written) - 1;
    if (written.length < 2 || (quote != '\'' && quote != '"')) return copy_of(written);

    rxd_buffer bytes = copy_of(literal(""));
    if (*last == quote) {
        for (const char *at = written.bytes + 1; at < last; at += 1 + (*at == quote))
            push(&bytes, *at);
    } else {
        for (const char *at = written.bytes + 1; at + 2 < last; at += 2) {
            const char pair[] = {at[0], at[1], 0};
            push(&bytes, (int)strtol(pair, NULL, 16));
        }
    }
    return bytes;
}

static int is_as_expected(const Interpreter *self, rxd_text expected) {
    if (starts(expected.bytes, "error ")) {
        char *end;
        long code = strtol(expected.bytes + strlen("error "), &end, 10);
        return self->status.code == code &&
               (*end != '.' || self->status.sub_code == strtol(end + 1, NULL, 10));
    }
    rxd_buffer bytes = expected_bytes(expected);
    int is_same = self->status.code == RXD_OK && same(text_of(bytes), text_of(self->result));
    free(bytes.bytes);
    return is_same;
}

static void report(const Interpreter *self, const char *path, rxd_text line) {
    const rxd_status *status = &self->status;
    printf("%s: %.*s, but got ", path, (int)line.length, line.bytes);
    if (status->code == RXD_OK) printf("%.*s\n", (int)self->result.length, self->result.bytes);
    else printf("error %d.%d: %s\n", (int)status->code, (int)status->sub_code, status->message);
}

typedef struct {
    long passed, failed;
} Tally;

static void check_source(const char *path, const char *source, Tally *tally) {
    Interpreter self;
    self.settings = rxd_default_settings();
    self.settings.options = RXD_STRING_FUNCTIONS | RXD_MATH_FUNCTIONS;
    self.result = copy_of(literal(""));
    self.variables = NULL;

    for (const char *at = source, *end; *at; at = *end ? end + 1 : end) {
        end = end_of_line(at);
        if (*at == '#') continue;
        rxd_text line = trimmed(between(at, end));
        if (take_keyword(&line, "calculator")) {
            printf("%s: skipped, as it is not REXX\n", path);
            break;
        }
        const char *arrow = find(line, "->");
        int code = run_clauses(&self, arrow ? between(line.bytes, arrow) : line, arrow != NULL);
        if (arrow && is_as_expected(&self, trimmed(between(arrow + 2, end_of(line))))) {
            tally->passed++;
        } else if (arrow || code != RXD_OK) {
            tally->failed++;
            report(&self, path, line);
        }
    }
    drop_variables(&self);
    free(self.result.bytes);
}

static void check_file(const char *path, Tally *tally) {
    FILE *file = fopen(path, "rb");
    rxd_buffer source = copy_of(literal(""));
    char block[4096];
    size_t length;
    while (file && (length = fread(block, 1, sizeof block, file)) > 0)
        append(&source, between(block, block + length));
    if (!file || ferror(file)) {
        perror(path);
        exit(2);
    }
    fclose(file);
    push(&source, 0);
    check_source(path, source.bytes, tally);
    free(source.bytes);
}

int main(int count, char **paths) {
    Tally tally = {0, 0};
    for (int i = 1; i < count; i++) check_file(paths[i], &tally);
    printf("%ld passed, %ld failed\n", tally.passed, tally.failed);
    return tally.failed > 0 || tally.passed == 0;
}

/* Hyperscan in block mode. */
#include <hs/hs.h>
#include <stdlib.h>

#include "answer.h"

typedef struct {
    hs_database_t *database;
    hs_scratch_t *scratch;
} scanner;

/* Returns NULL if Hyperscan refuses the pattern. The scanner lives until the process ends. */
scanner *hyperscan_compile(const char *pattern, int search) {
    unsigned flags = search ? HS_FLAG_SOM_LEFTMOST : HS_FLAG_SINGLEMATCH | HS_FLAG_ALLOWEMPTY;
    scanner made = {0};
    hs_compile_error_t *error;
    if (hs_compile(pattern, flags, HS_MODE_BLOCK, NULL, &made.database, &error) != HS_SUCCESS) {
        hs_free_compile_error(error);
        return NULL;
    }
    scanner *kept = malloc(sizeof made);
    if (!kept || hs_alloc_scratch(made.database, &made.scratch) != HS_SUCCESS) abort();
    *kept = made;
    return kept;
}

typedef struct {
    answer found;
    uint64_t from, to;
} progress;

static int stop(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
    return 1;
}

/* Hyperscan reports every end of every match: keep the longest of each start, without overlaps. */
static int merge(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
    progress *last = context;
    if (from >= last->to) {
        if (last->to) record(&last->found, 0, last->from, last->to);
        last->from = from;
    }
    if (from == last->from) last->to = to;
    return 0;
}

answer hyperscan_accepts(scanner *s, const char *start, const char *end) {
    return verdict(hs_scan(s->database, start, end - start, 0, s->scratch, stop, NULL) == HS_SCAN_TERMINATED);
}

answer hyperscan_find(scanner *s, const char *start, const char *end) {
    progress last = {0};
    hs_scan(s->database, start, end - start, 0, s->scratch, merge, &last);
    if (last.to) record(&last.found, 0, last.from, last.to);
    return last.found;
}

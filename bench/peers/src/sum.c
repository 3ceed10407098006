/* harness::sum, around gperf's lookup. */
struct text {
    const char *start;
    size_t len;
};

uint64_t SUM(const struct text *queries, size_t count, _Bool branching) {
    uint64_t sum = 0;
    if (branching) {
        for (size_t next = 0; next < count; next++)
            if (in_word_set(queries[next].start, queries[next].len)) {
                volatile uint64_t value = 1;
                sum += value;
            }
    } else {
        for (size_t next = 0; next < count; next++)
            sum += in_word_set(queries[next].start, queries[next].len) != 0;
    }
    return sum;
}

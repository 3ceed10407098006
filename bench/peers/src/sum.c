/* harness::sum, around gperf's lookup. */
struct text {
    const char *start;
    size_t len;
};

uint64_t SUM(const struct text *queries, size_t count, _Bool chained, size_t zero) {
    uint64_t sum = 0;
    if (chained) {
        for (size_t next = 0; next < count;) {
            size_t answer = in_word_set(queries[next].start, queries[next].len) != 0;
            sum += answer;
            next += 1 + (answer & zero);
        }
    } else {
        for (size_t next = 0; next < count; next++)
            sum += in_word_set(queries[next].start, queries[next].len) != 0;
    }
    return sum;
}

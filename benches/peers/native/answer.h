/* The C side of `Answer` in src/race.rs. */
#include <stdint.h>

typedef struct {
    uint64_t count, checksum;
} answer;

static inline answer verdict(int accepted) { return (answer){accepted != 0, 0}; }

static inline void record(answer *found, uint64_t kind, uint64_t start, uint64_t end) {
    found->count += 1;
    found->checksum += (start + 1) * (end + kind);
}

/* Defines PEER_name, which reads start..end. A NUL byte stands at `end`. */
#define MATCHER(name) MATCHER_OF(PEER, name)
#define MATCHER_OF(peer, name) MATCHER_JOINED(peer, name)
#define MATCHER_JOINED(peer, name) answer peer##_##name(const uint8_t *start, const uint8_t *end)

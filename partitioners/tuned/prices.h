/* What a block of one list costs besides its payload: its share of the skip table, and the time
 * that queries are expected to spend on it, converted to bits. docs/tuned.md has the model. */
#ifndef INV_PARTITIONERS_TUNED_PRICES_H
#define INV_PARTITIONERS_TUNED_PRICES_H

#include "base/bits.h"

#include <invbench/plugin.h>

enum {
    INV_SHARE_STEPS = 32,
    INV_ENTER_NS = 30 /* to find a block in its skip table and fetch its first bytes */
};

/* A codec's time, in nanoseconds of a nominal machine. */
typedef struct inv_pace {
    double block, value, docid; /* to decode: once, for each value, for each docID of the range */
    double probe;               /* to test a candidate, after decoding if the codec needs that */
    double seek;                /* to test one without decoding; 0 if it cannot */
    double line;                /* to fetch 64 bytes of a bit-vector */
} inv_pace;

/* How a list is used in an AND query, on average over all queries. */
typedef struct inv_use {
    double reads;      /* it is the shortest list, and read from end to end */
    double candidates; /* that it is searched for */
    /* [i]: how often a stretch that is 2^-i of the list gets a candidate. */
    double touches[INV_SHARE_STEPS + 1];
} inv_use;

typedef struct inv_prices {
    uint32_t limits[INV_MAX_CODECS]; /* the most values in a block of each codec; 0 bars it */
    uint32_t skip_interval;
    double table_bits, entry_bits; /* of a skip table, once and for each block */
    double docid_bits;             /* of a last docID; 0 for frequencies */

    const inv_pace *paces; /* by codec */
    const inv_use *use;
    double weight;                   /* bits for a nanosecond of that use */
    double value_share, docid_share; /* of the list, for each value and each docID of a range */
} inv_prices;

/* A built-in codec's own. Any other takes `others` times as long as vbyte to decode. */
inv_pace inv_pace_of(const inv_codec *codec, double others);
extern const inv_pace inv_run_pace;

/* How often a stretch with this share of the list gets a candidate. */
INV_INLINE double inv_touches(const inv_use *use, double share)
{
    uint64_t fixed = (uint64_t)(INV_MIN(share, 1.0) * 0x1p62);
    unsigned step = 62 - inv_floor_log2(fixed | 1);
    if (step == 0)
        return use->touches[0];
    if (step > INV_SHARE_STEPS)
        return use->candidates * share;
    double beyond = share * (double)(UINT64_C(1) << step) - 1;
    return use->touches[step] + beyond * (use->touches[step - 1] - use->touches[step]);
}

/* The part of a block's time that does not depend on its codec. */
typedef struct inv_traffic {
    double count, universe;
    double reads, touches, candidates; /* each times the weight */
} inv_traffic;

INV_INLINE inv_traffic inv_traffic_of(const inv_prices *prices, double count, double universe)
{
    double share = count * prices->value_share + universe * prices->docid_share;
    return (inv_traffic){count, universe, prices->weight * prices->use->reads,
                         prices->weight * inv_touches(prices->use, share),
                         prices->weight * prices->use->candidates * share};
}

/* A block's expected time, in bits. Queries take any block without a hole as a run. */
INV_INLINE double inv_time_bits(const inv_traffic *traffic, const inv_pace *pace)
{
    pace = traffic->count == traffic->universe ? &inv_run_pace : pace;
    double decode = pace->block + pace->value * traffic->count + pace->docid * traffic->universe;
    double search = traffic->touches * decode + traffic->candidates * pace->probe;
    if (pace->seek > 0) {
        double lines = INV_MIN(traffic->candidates, traffic->touches * traffic->universe / 512);
        search = INV_MIN(search, traffic->candidates * pace->seek + lines * pace->line);
    }
    return (traffic->reads + traffic->touches) * INV_ENTER_NS + traffic->reads * decode + search;
}

#endif

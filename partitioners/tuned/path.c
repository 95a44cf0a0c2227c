/* A shortest path whose nodes are the places where a section may be cut, and whose edges are
 * blocks, each in its cheapest codec. In all but the shortest lists the edges have rough sizes, so
 * each block of the path then chooses its codec again, by real sizes. */
#include "partitioners/tuned/path.h"

#include "partitioners/costs.h"
#include "partitioners/tuned/places.h"

#include <math.h>

/* An edge starts at one of this many places before its end, or extends a block that ends at the
 * last of them. */
enum { REACH = 12, ALL = (1 << INV_MAX_CODECS) - 1 };

typedef struct node {
    double price;
    uint32_t from, codec;
} node;

typedef struct choice {
    uint32_t codec;
    double bits, price;
} choice;

typedef struct search {
    inv_section section;
    node *nodes;
    uint32_t *places;
    inv_partition *cuts;
} search;

static void *take(uint8_t *scratch, size_t *used, size_t bytes)
{
    *used += (bytes + 15) / 16 * 16;
    return scratch ? scratch + *used - (bytes + 15) / 16 * 16 : NULL;
}

/* Returns the bytes used. Without a scratch, it only counts them. */
static size_t lay_out(search *self, const inv_partition_job *job, uint8_t *scratch)
{
    size_t count = INV_MIN(job->count, (uint32_t)INV_SECTION) + 1;
    size_t used = 0;
    inv_section *section = &self->section;
    self->nodes = take(scratch, &used, count * sizeof *self->nodes);
    self->places = take(scratch, &used, count * sizeof *self->places);
    self->cuts = take(scratch, &used, count * sizeof *self->cuts);
    section->universes = take(scratch, &used, count * sizeof(uint64_t));
    for (size_t i = 0; i < job->codec_count; i++)
        if (job->codecs[i]->gap_costs || !job->codecs[i]->range_cost)
            section->costs[i] = take(scratch, &used, count * sizeof(uint64_t));
    section->room_size = inv_section_room(job);
    section->room = take(scratch, &used, section->room_size);
    return used;
}

size_t inv_tuned_scratch_bytes(const inv_partition_job *job)
{
    return lay_out(&(search){0}, job, NULL);
}

/* What a list of one block stores in place of a skip table. */
static double lone_header_bits(const inv_section *section, uint32_t codec, double payload_bits)
{
    const inv_prices *prices = section->prices;
    if (prices->docid_bits > 0 && section->count > prices->skip_interval)
        return prices->docid_bits +
               8 * inv_varint_size((uint64_t)INV_MIN(payload_bits / 8, 0x1p60));
    return section->job->codecs[codec]->flags & INV_CODEC_DOCS_UNIVERSE ? prices->docid_bits : 0;
}

/* The cheapest of some codecs for one block, by real sizes. `codecs` has a bit for each. */
static choice choose(const inv_section *section, uint32_t begin, uint32_t end, unsigned codecs,
                     bool lone)
{
    const inv_prices *prices = section->prices;
    inv_traffic traffic = inv_section_traffic(section, begin, end);
    choice best = {0, INV_PRICE_IMPOSSIBLE, INV_PRICE_IMPOSSIBLE};
    for (uint32_t codec = 0; codec < section->job->codec_count; codec++) {
        if (!(codecs >> codec & 1) || end - begin > prices->limits[codec])
            continue;
        double time = inv_time_bits(&traffic, &prices->paces[codec]);
        if (time >= best.price)
            continue;
        double bits = inv_section_real_bits(section, codec, begin, end);
        bits += lone ? lone_header_bits(section, codec, bits) : prices->entry_bits;
        if (bits + time < best.price)
            best = (choice){codec, bits, bits + time};
    }
    return best;
}

static void connect_exactly(search *self)
{
    self->places[0] = 0;
    for (uint32_t end = 1; end <= self->section.count; end++) {
        self->places[end] = end;
        self->nodes[end] = (node){INV_PRICE_IMPOSSIBLE, end - 1, 0};
        for (uint32_t begin = 0; begin < end; begin++) {
            choice edge = choose(&self->section, begin, end, ALL, false);
            if (self->nodes[begin].price + edge.price < self->nodes[end].price)
                self->nodes[end] = (node){self->nodes[begin].price + edge.price, begin, edge.codec};
        }
    }
}

/* Offers the edges from one place, in the codecs from `codec` to before `codec_end`. */
INV_INLINE void offer(const search *self, uint32_t from, uint32_t end, uint32_t codec,
                      uint32_t codec_end, node *best)
{
    const inv_section *section = &self->section;
    const inv_prices *prices = section->prices;
    uint32_t begin = self->places[from];
    inv_traffic traffic = inv_section_traffic(section, begin, end);
    for (; codec < codec_end; codec++) {
        if (end - begin > prices->limits[codec])
            continue;
        double price = self->nodes[from].price + prices->entry_bits +
                       inv_section_rough_bits(section, codec, begin, end);
        if (price >= best[codec].price)
            continue;
        price += inv_time_bits(&traffic, &prices->paces[codec]);
        if (price < best[codec].price)
            best[codec] = (node){price, from, codec};
    }
}

static void connect_roughly(search *self, uint32_t last)
{
    uint32_t codecs = self->section.job->codec_count;
    node best[INV_MAX_CODECS] = {0};
    for (uint32_t to = 1; to <= last; to++) {
        uint32_t end = self->places[to];
        uint32_t first = to - INV_MIN(to, (uint32_t)REACH);
        for (uint32_t codec = 0; codec < codecs; codec++) {
            uint32_t open = best[codec].from;
            best[codec] = (node){INV_PRICE_IMPOSSIBLE, to - 1, codec};
            if (open < first)
                offer(self, open, end, codec, codec + 1, best);
        }
        for (uint32_t from = first; from < to; from++)
            offer(self, from, end, 0, codecs, best);
        self->nodes[to] = best[0];
        for (uint32_t codec = 1; codec < codecs; codec++)
            if (best[codec].price < self->nodes[to].price)
                self->nodes[to] = best[codec];
    }
}

/* The codecs that could be a block's cheapest, if an estimate were a fifth too high. */
static unsigned close_rivals(const inv_section *section, uint32_t begin, uint32_t end)
{
    const inv_prices *prices = section->prices;
    inv_traffic traffic = inv_section_traffic(section, begin, end);
    double lows[INV_MAX_CODECS];
    double least = INFINITY;
    for (uint32_t codec = 0; codec < section->job->codec_count; codec++) {
        lows[codec] = INFINITY;
        if (end - begin > prices->limits[codec])
            continue;
        double bits = inv_section_rough_bits(section, codec, begin, end);
        double price = bits + inv_time_bits(&traffic, &prices->paces[codec]);
        bool is_known = inv_has_cost(section->job->codecs[codec]);
        lows[codec] = price - (is_known ? 8 : bits / 5 + 8);
        least = INV_MIN(least, price);
    }
    unsigned codecs = 0;
    for (uint32_t codec = 0; codec < section->job->codec_count; codec++)
        codecs |= (unsigned)(lows[codec] <= least) << codec;
    return codecs;
}

/* Adds the section's bits and price to `total`. */
static uint32_t cut_section(search *self, inv_partition *out, choice *total)
{
    inv_section *section = &self->section;
    uint32_t last = section->count;
    self->nodes[0].price = 0;
    bool is_exact = section->job->count <= INV_TUNED_EXACT;
    if (is_exact) {
        connect_exactly(self);
    } else {
        inv_section_sum_costs(section);
        last = inv_find_places(section, self->cuts, self->nodes + 1, self->places);
        connect_roughly(self, last);
    }
    uint32_t first = (uint32_t)(section->gaps - section->job->gaps);
    uint32_t count = 0;
    for (uint32_t to = last; to > 0; to = self->nodes[to].from) {
        uint32_t begin = self->places[self->nodes[to].from];
        unsigned codecs = is_exact ? ALL : close_rivals(section, begin, self->places[to]);
        choice block = choose(section, begin, self->places[to], codecs, false);
        out[count++] = (inv_partition){first + self->places[to], block.codec};
        total->bits += block.bits;
        total->price += block.price;
    }
    inv_reverse_partitions(out, count);
    return count;
}

uint32_t inv_tuned_cut(const inv_partition_job *job, const inv_prices *prices, inv_partition *out,
                       double *bits)
{
    search self = {.section = {.job = job, .prices = prices}};
    lay_out(&self, job, job->scratch);
    choice lone = {0, INV_PRICE_IMPOSSIBLE, 2 * INV_PRICE_IMPOSSIBLE};
    choice table = {0, prices->table_bits, prices->table_bits};
    uint32_t count = 0;
    uint64_t sections = (job->count - 1) / INV_SECTION + 1;
    for (uint64_t i = 0, begin = 0; i < sections; i++, begin += self.section.count) {
        self.section.gaps = job->gaps + begin;
        self.section.count = (uint32_t)(job->count * (i + 1) / sections - begin);
        inv_section_sum_gaps(&self.section);
        if (sections == 1)
            lone = choose(&self.section, 0, job->count, ALL, true);
        if (lone.price <= prices->table_bits + 2 * prices->entry_bits)
            table = lone;
        else
            count += cut_section(&self, out + count, &table);
    }
    *bits = lone.price <= table.price ? lone.bits : table.bits;
    if (lone.price > table.price)
        return count;
    out[0] = (inv_partition){job->count, lone.codec};
    return 1;
}

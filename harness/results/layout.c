/* In the order that they are written. */
#include "harness/results/layout.h"

#include "harness/results/results.h"

static const shape_member value[] = {
    {"", SHAPE_AT(results_value, text, TEXT, SHAPE_IF_IT_FITS)},
    {"", SHAPE_AT(results_value, number, NUMBER, SHAPE_IF_IT_FITS)},
    {0}};

const shape_member layout_machine[] = {
    {"cpu", SHAPE_AT(results_machine, cpu, TEXT, 0)},
    {"cpus", SHAPE_AT(results_machine, cpus, NUMBER, 0)},
    {"memory_bytes", SHAPE_AT(results_machine, memory_bytes, NUMBER, 0)},
    {"cache_bytes", SHAPE_AT(results_machine, cache_bytes, NUMBER, 0)},
    {"architecture", SHAPE_AT(results_machine, architecture, TEXT, 0)},
    {"os", SHAPE_AT(results_machine, os, TEXT, 0)},
    {"kernel", SHAPE_AT(results_machine, kernel, TEXT, 0)},
    {"virtual", SHAPE_AT(results_machine, is_virtual, FLAG, 0)},
    {"governor", SHAPE_AT(results_machine, governor, TEXT, 0)},
    {"compiler", SHAPE_AT(results_machine, compiler, TEXT, 0)},
    {"build_type", SHAPE_AT(results_machine, build_type, TEXT, 0)},
    {"isa", SHAPE_AT(results_machine, isa, TEXT, 0)},
    {"pinned_cpu", SHAPE_AT(results_machine, pinned_cpu, NUMBER, 0)},
    {0}};

static const shape_member query_log[] = {
    {"name", SHAPE_AT(results_log, name, TEXT, SHAPE_REQUIRED)},
    {"count", SHAPE_AT(results_log, count, NUMBER, 0)},
    {"sampled", SHAPE_AT(results_log, sampled, FLAG, 0)},
    {"dropped_unknown", SHAPE_AT(results_log, dropped_unknown, NUMBER, 0)},
    {"dropped_short", SHAPE_AT(results_log, dropped_short, NUMBER, 0)},
    {"dropped_long", SHAPE_AT(results_log, dropped_long, NUMBER, 0)},
    {"dropped_min_length", SHAPE_AT(results_log, dropped_min_length, NUMBER, 0)},
    {"unknown_words", SHAPE_AT(results_log, unknown_words, NUMBER, SHAPE_OPTIONAL)},
    {"note", SHAPE_AT(results_log, note, TEXT, SHAPE_OPTIONAL)},
    {"by_terms", SHAPE_AT(results_log, by_terms, NUMBERS, 0)},
    {"checksum", SHAPE_AT(results_log, checksum, TEXT, 0)},
    {"ranked", SHAPE_EACH(results_log, ranked, ARRAY, query_log, SHAPE_OPTIONAL)},
    {0}};

static const shape_member collection[] = {
    {"name", SHAPE_AT(results_collection, name, TEXT, SHAPE_REQUIRED)},
    {"documents", SHAPE_AT(results_collection, documents, NUMBER, 0)},
    {"terms", SHAPE_AT(results_collection, terms, NUMBER, 0)},
    {"postings", SHAPE_AT(results_collection, postings, NUMBER, 0)},
    {"has_freqs", SHAPE_AT(results_collection, has_freqs, FLAG, 0)},
    {"min_length", SHAPE_AT(results_collection, min_length, NUMBER, 0)},
    {"synthetic", SHAPE_AT(results_collection, synthetic, FLAG, 0)},
    {"paper", SHAPE_AT(results_collection, paper, TEXT, 0)},
    {"order", SHAPE_AT(results_collection, order, TEXT, SHAPE_OPTIONAL)},
    {"checksum", SHAPE_AT(results_collection, checksum, TEXT, 0)},
    {"origin", SHAPE_AT(results_collection, origin, JSON, 0)},
    {"queries", SHAPE_EACH(results_collection, logs, ARRAY, query_log, 0)},
    {0}};

static const shape_member library[] = {
    {"name", SHAPE_AT(struct results_library, name, TEXT, SHAPE_REQUIRED)},
    {"version", SHAPE_AT(struct results_library, version, TEXT, 0)},
    {0}};

static const shape_member sweep[] = {
    {"of", SHAPE_AT(struct results_sweep, of, TEXT, SHAPE_REQUIRED)},
    {"option", SHAPE_AT(struct results_sweep, option, TEXT, SHAPE_REQUIRED)},
    {"value", SHAPE_AT(struct results_sweep, value, NUMBER, SHAPE_REQUIRED)},
    {0}};

const shape_member layout_method[] = {
    {"name", SHAPE_AT(results_method, name, TEXT, SHAPE_REQUIRED)},
    {"label", SHAPE_AT(results_method, label, TEXT, 0)},
    {"preset", SHAPE_AT(results_method, preset, TEXT, 0)},
    {"engine", SHAPE_AT(results_method, engine, TEXT, 0)},
    {"codecs", SHAPE_AT(results_method, codecs, TEXTS, SHAPE_OPTIONAL)},
    {"partitioner", SHAPE_AT(results_method, partitioner, TEXT, SHAPE_WITH_PREVIOUS)},
    {"tail", SHAPE_AT(results_method, tail, TEXT, SHAPE_WITH_PREVIOUS)},
    {"options", SHAPE_EACH(results_method, options, MAP, value, 0)},
    {"library", SHAPE_IN(results_method, library, library, 0)},
    {"isa", SHAPE_AT(results_method, isa, TEXT, 0)},
    {"only_mode", SHAPE_AT(results_method, only_mode, TEXT, SHAPE_OPTIONAL)},
    {"lacks_freqs", SHAPE_AT(results_method, lacks_freqs, FLAG, SHAPE_OPTIONAL)},
    {"needs", SHAPE_AT(results_method, needs, TEXTS, SHAPE_OPTIONAL)},
    {"sweep", SHAPE_IN(results_method, sweep, sweep, 0)},
    {0}};

static const shape_member rounds[] = {
    {"", SHAPE_AT(results_rounds, values, NUMBERS, SHAPE_REQUIRED)}, {0}};

static const shape_member calibration[] = {
    {"workload", SHAPE_AT(struct results_calibration, workload, NUMBER, SHAPE_REQUIRED)},
    {"ns", SHAPE_AT(struct results_calibration, ns, NUMBERS, 0)},
    {0}};

static const shape_member counter[] = {
    {"value", SHAPE_AT(results_counter, value, NUMBER, 0)},
    {"per", SHAPE_AT(results_counter, per, TEXT, SHAPE_OPTIONAL)},
    {"event", SHAPE_AT(results_counter, event, TEXT, SHAPE_OPTIONAL)},
    {"unavailable", SHAPE_AT(results_counter, unavailable, TEXT, SHAPE_OPTIONAL)},
    {0}};

static const shape_member class[] = {
    {"name", SHAPE_AT(results_class, name, TEXT, 0)},
    {"lists", SHAPE_AT(results_class, lists, NUMBER, 0)},
    {"postings", SHAPE_AT(results_class, postings, NUMBER, 0)},
    {"dense_postings", SHAPE_AT(results_class, dense_postings, NUMBER, 0)},
    {0}};

static const shape_member partition[] = {
    {"end", SHAPE_AT(struct results_partition, end, NUMBER, 0)},
    {"codec", SHAPE_AT(struct results_partition, codec, TEXT, SHAPE_REQUIRED)},
    {0}};

static const shape_member gain[] = {
    {"code", SHAPE_AT(results_gain, code, TEXT, SHAPE_REQUIRED)},
    {"rival", SHAPE_AT(results_gain, rival, TEXT, SHAPE_REQUIRED)},
    {"method", SHAPE_AT(results_gain, method, TEXT, SHAPE_REQUIRED)},
    {"term", SHAPE_AT(results_gain, term, NUMBER, 0)},
    {"length", SHAPE_AT(results_gain, length, NUMBER, 0)},
    {"first", SHAPE_AT(results_gain, first, NUMBER, 0)},
    {"fixed_cost", SHAPE_AT(results_gain, fixed_cost, NUMBER, 0)},
    {"partitions", SHAPE_EACH(results_gain, partitions, ARRAY, partition, 0)},
    {"bits", SHAPE_AT(results_gain, bits, NUMBERS, 0)},
    {0}};

static const shape_member record[] = {
    {"experiment", SHAPE_AT(results_record, key.experiment, TEXT, SHAPE_REQUIRED)},
    {"collection", SHAPE_AT(results_record, key.collection, TEXT, SHAPE_REQUIRED)},
    {"method", SHAPE_AT(results_record, key.method, TEXT, SHAPE_REQUIRED)},
    {"queries", SHAPE_AT(results_record, key.queries, TEXT, SHAPE_OPTIONAL)},
    {"mode", SHAPE_AT(results_record, key.mode, TEXT, SHAPE_OPTIONAL)},
    {"algorithm", SHAPE_AT(results_record, algorithm, TEXT, SHAPE_OPTIONAL)},
    {"k", SHAPE_AT(results_record, k, NUMBER, SHAPE_WITH_PREVIOUS)},
    {"status", SHAPE_AT(results_record, status, TEXT, SHAPE_REQUIRED)},
    {"error", SHAPE_AT(results_record, error, TEXT, SHAPE_OPTIONAL)},
    {"metrics", SHAPE_EACH(results_record, metrics, MAP, value, 0)},
    {"passes", SHAPE_AT(results_record, passes, NUMBER, SHAPE_OPTIONAL)},
    {"disturbed", SHAPE_AT(results_record, disturbed, FLAG, SHAPE_WITH_PREVIOUS)},
    {"samples", SHAPE_EACH(results_record, samples, MAP, rounds, SHAPE_OPTIONAL)},
    {"calibration", SHAPE_IN(results_record, calibration, calibration, SHAPE_OPTIONAL)},
    {"counters", SHAPE_EACH(results_record, counters, MAP, counter, SHAPE_WITH_PREVIOUS)},
    {"jumps", SHAPE_AT(results_record, jumps, NUMBERS, SHAPE_OPTIONAL)},
    {"buckets", SHAPE_AT(results_record, buckets, NUMBERS, SHAPE_OPTIONAL)},
    {"classes", SHAPE_EACH(results_record, classes, ARRAY, class, SHAPE_OPTIONAL)},
    {"scaled", SHAPE_AT(results_record, scaled, FLAG, SHAPE_WITH_PREVIOUS)},
    {"gain", SHAPE_IN(results_record, gain, gain, SHAPE_WITH_PREVIOUS)},
    {0}};

static const shape_member part[] = {
    {"created", SHAPE_AT(results_part, created, TEXT, 0)},
    {"machine", SHAPE_IN(results_part, machine, layout_machine, 0)},
    {"records", SHAPE_AT(results_part, records, NUMBER, 0)},
    {"resumed", SHAPE_EACH(results_part, resumed, ARRAY, part, SHAPE_OPTIONAL)},
    {0}};

static const shape_member progress[] = {
    {"code", SHAPE_AT(struct results_progress, code, TEXT, 0)},
    {"shard", SHAPE_AT(struct results_progress, shard, NUMBER, 0)},
    {"shards", SHAPE_AT(struct results_progress, shards, NUMBER, 0)},
    {"steps", SHAPE_AT(struct results_progress, steps, NUMBER, 0)},
    {"pending", SHAPE_AT(struct results_progress, pending, NUMBERS, 0)},
    {0}};

static const shape_member ranking[] = {
    {"scorer", SHAPE_AT(struct results_ranking, scorer, TEXT, SHAPE_REQUIRED)},
    {"k1", SHAPE_AT(struct results_ranking, k1, NUMBER, 0)},
    {"b", SHAPE_AT(struct results_ranking, b, NUMBER, 0)},
    {0}};

const shape_member layout_run[] = {
    {"format", SHAPE_AT(results, format, NUMBER, 0)},
    {"invbench", SHAPE_AT(results, version, TEXT, 0)},
    {"created", SHAPE_AT(results, created, TEXT, 0)},
    {"name", SHAPE_AT(results, name, TEXT, 0)},
    {"baseline", SHAPE_AT(results, baseline_name, TEXT, 0)},
    {"rounds", SHAPE_AT(results, rounds, NUMBER, 0)},
    {"caches", SHAPE_AT(results, caches, TEXT, 0)},
    {"ranking", SHAPE_IN(results, ranking, ranking, SHAPE_OPTIONAL)},
    {"config", SHAPE_AT(results, config, JSON, 0)},
    {"machine", SHAPE_IN(results, machine, layout_machine, 0)},
    {"warnings", SHAPE_AT(results, warnings, TEXTS, 0)},
    {"progress", SHAPE_IN(results, progress, progress, 0)},
    {"collections", SHAPE_EACH(results, collections, ARRAY, collection, SHAPE_REQUIRED)},
    {"methods", SHAPE_EACH(results, methods, ARRAY, layout_method, SHAPE_REQUIRED)},
    {"resumed", SHAPE_EACH(results, resumed, ARRAY, part, SHAPE_OPTIONAL)},
    {"merged", SHAPE_EACH(results, merged, ARRAY, part, SHAPE_OPTIONAL)},
    {"commit", SHAPE_AT(results, commit, TEXT, SHAPE_OPTIONAL)},
    {"pairing", SHAPE_AT(results, pairing, TEXT, SHAPE_OPTIONAL)},
    {"records", SHAPE_EACH(results, records, ARRAY, record, SHAPE_REQUIRED)},
    {0}};

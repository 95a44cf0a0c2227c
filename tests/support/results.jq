# Makes results.json files for the tests of reports. Every number here is made up, but for those
# that paper_results copies from the paper's tables.

def presets: {
  "vbyte": "VByte", "varint-gb": "Varint-GB", "stream-vbyte": "Stream-VByte",
  "varint-g8iu": "Varint-G8IU", "vbyte-uniform": "VByte unif.", "vbyte-eps": "VByte ε-opt.",
  "vbyte-opt": "VByte opt.", "pef": "PEF ε-opt.", "optpfd": "OptPFD", "bic": "BIC", "ans": "ANS",
  "qmx": "QMX", "simd-bp128": "simd-bp128", "gamma-opt": "gamma-opt", "delta-opt": "delta-opt",
  "golomb-opt": "golomb-opt", "vbyte-opt-runs": "vbyte-opt-runs", "ef": "EF"};

def method: . as $name | {
  name: ., "label": (presets[.] // .), preset: (if presets[.] then . else null end),
  engine: (if . == "roaring" then . else "partitioned" end), codecs: ["vbyte", "bitmap"],
  partitioner: "optimal", options: {fixed_cost: 64}, isa: "avx2",
  library: (if . == "roaring" then {name: "CRoaring", version: "4.7.0"} else null end),
  tail: (if IN("varint-gb", "stream-vbyte", "varint-g8iu", "optpfd", "qmx") then "bic" else null end),
  sweep: ((capture("^sweep-(?<value>[0-9]+)$") |
           {of: "swept", option: "fixed_cost", value: (.value | tonumber)}) // null)};

def log: {name: ., count: 1000, sampled: (. == "sampled"), dropped_unknown: 0, dropped_short: 0,
          dropped_min_length: 0};

def collection($logs): {name: ., documents: 50000, terms: 180000, postings: 8000000, has_freqs: true,
                        min_length: 0, synthetic: false, paper: null, queries: ($logs | map(log))};

def record($experiment; $collection; $method; $metrics):
  {experiment: $experiment, collection: $collection, method: $method, status: "ok", metrics: $metrics};

# Sets a metric from an odd number of rounds.
def rounds($metric; $samples):
  .samples[$metric] = $samples | .metrics[$metric] = ($samples | sort | .[length / 2 | floor]);

# Nine rounds within 2% of a value, in an order that depends on $turn.
def timed($metric; $value; $turn):
  rounds($metric; [range(9) | $value * (1 + ((. * 2 + $turn) % 9 - 4) / 200)]);

def counted($value): .counters = {
  "perf::TASK-CLOCK": {value: $value}, PAPI_TOT_CYC: {value: null, unavailable: "no PMU"},
  PAPI_TOT_INS: {value: null, unavailable: "no PMU"}};

def method_records($collection; $logs; $method; $i):
  (4 + ($i * 7 % 19) / 3) as $bits | (900 + ($i * 5 % 17) * 350) as $time |
  record("space"; $collection; $method; {file_bytes: (1e6 * ($bits + 3)), docs_bpi: $bits,
         freqs_bpi: 3, docs_model_bits: (7e6 * $bits), freqs_model_bits: null}),
  (record("build"; $collection; $method; {cpu_seconds: ($time / 2000), peak_rss_bytes: 9e6}) |
   timed("seconds"; $time / 1000; $i)),
  (record("decode"; $collection; $method; {min_length: 4096}) |
   timed("ns_per_int"; $time / 1000; $i) | counted($time / 1000)),
  (["and", "or"][] as $experiment | $logs[] as $log |
   (if $method == "roaring" then ["block"] else ["daat", "block"] end)[] as $mode |
   ($time * (if $mode == "daat" then 3 else 1 end)) as $time |
   record($experiment; $collection; $method; {results: 5}) + {queries: $log, mode: $mode} |
   timed("ns_per_query"; $time; $i) | counted($time));

def figure_records($collection; $logs):
  record("density"; $collection; "vbyte-uniform"; {postings: 1000, dense_share: 0.62,
         dense_average_gap: 1.5, sparse_average_gap: 900, medium_from: 20, long_from: 14215}) + {
    scaled: true,
    classes: [{name: "short", postings: 100, dense_postings: 0},
              {name: "medium", postings: 600, dense_postings: 320},
              {name: "long", postings: 300, dense_postings: 300}],
    gain: {term: 7, length: 120, first: 0, method: "vbyte-opt", fixed_cost: 64, code: "vbyte",
           rival: "bitmap", bits: [foreach range(120) as $i (0; . + (if $i < 40 or $i >= 70 then 7 else -12 end))],
           partitions: [{"end": 40, codec: "bitmap"}, {"end": 70, codec: "vbyte"}, {"end": 120, codec: "bitmap"}]}},
  ($logs[] | record("jumps"; $collection; "vbyte"; {jumps: 90, calls: 100, below_16_share: (80 / 90)}) +
             {queries: ., mode: "daat", buckets: [10, 40, 20, 10, 10, 5, 3, 1, 0, 0, 0, 1]});

def next_geq_records:
  ["synthetic-dense", "synthetic-sparse"][] as $sequence |
  ({vbyte: 0.4, bitmap: 0.01, ef: 0.1} | to_entries[]) as {key: $method, value: $slope} |
  reduce (1, 2, 4, 8, 16, 32, 64, 128, 256) as $jump (
    record("next-geq"; $sequence; $method; {integers: 1000000, average_gap: 2.5});
    .jumps += [$jump] | timed("ns_jump_\($jump)"; 3 + $slope * $jump; $jump));

def results($collections; $methods; $records): {
  format: 1, name: "made up", created: "2020-01-01T00:00:00Z", rounds: 9, config: {name: "made up"},
  machine: {cpu: "No such CPU", cpus: 2, virtual: true, governor: null}, warnings: [],
  collections: $collections, methods: ($methods | map(method)), records: $records};

def made_up_results($collections; $logs; $methods):
  results($collections | map(collection($logs)); $methods; [
    ($collections[] as $collection |
     ($methods | to_entries[] | method_records($collection; $logs; .value; .key)),
     figure_records($collection; $logs)),
    next_geq_records]);

# Its input is configs/paper/numbers.json.
def paper_results: (.table2 * .tables3to8) as $cells |
  results([.collections | to_entries[] | (.key | collection(["trec05", "trec06"])) + .value + {paper: .key}];
          $cells | keys_unsorted; [
    $cells | to_entries[] | .key as $method | .value | to_entries[] | .key as $collection | .value |
    record("space"; $collection; $method; {docs_bpi, freqs_bpi}),
    record("build"; $collection; $method; {seconds: (.build_min * 60)}),
    (["trec05", "trec06"][] as $log | .["and_ms_" + $log] // empty |
     record("and"; $collection; $method; {ns_per_query: (. * 1e6)}) + {queries: $log, mode: "daat"})]);

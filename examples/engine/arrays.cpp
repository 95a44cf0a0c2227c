/* An engine to start from: uncompressed docIDs, intersected by binary search. The file holds each
 * list's length, and then its docIDs, as 32-bit words. */
#include <invbench/plugin.hpp>

#include <algorithm>
#include <fstream>
#include <memory>
#include <stdexcept>
#include <vector>

namespace
{

using Lists = std::vector<std::vector<uint32_t>>;

/* No exception may leave a hook: invbench::guarded turns them into errors. */
inv_status build(const inv_engine_job *job, const inv_source *source, inv_error *error)
{
    return invbench::guarded(error, [&] {
        std::ofstream file;
        file.exceptions(std::ios::failbit | std::ios::badbit);
        file.open(job->path, std::ios::binary);
        for (uint32_t term = 0; term < source->terms; term++) {
            inv_list list;
            if (source->read(source->self, term, &list, error) != INV_OK)
                throw std::runtime_error(error->message);
            file.write(reinterpret_cast<const char *>(&list.length), 4);
            file.write(reinterpret_cast<const char *>(list.docids), 4L * list.length);
        }
        file.close();
    });
}

inv_status open_index(const inv_engine_job *job, void **index, inv_error *error)
{
    return invbench::guarded(error, [&] {
        auto lists = std::make_unique<Lists>();
        std::ifstream file(job->path, std::ios::binary);
        for (uint32_t length; file.read(reinterpret_cast<char *>(&length), 4);)
            if (!file.read(reinterpret_cast<char *>(lists->emplace_back(length).data()),
                           4L * length))
                throw std::runtime_error("the file is cut short");
        if (!file.eof())
            throw std::runtime_error("the file cannot be read");
        *index = lists.release();
    });
}

void close_index(void *index)
{
    delete static_cast<Lists *>(index);
}

void size(const void *index, inv_index_size *sizes)
{
    for (const auto &list : *static_cast<const Lists *>(index))
        sizes->bytes[INV_STREAM_DOCS] += 4 * (1 + list.size());
}

size_t decode_docids(void *index, uint32_t term, uint32_t *docids)
{
    const auto &list = (*static_cast<Lists *>(index))[term];
    std::copy(list.begin(), list.end(), docids);
    return list.size();
}

size_t intersect(void *index, const uint32_t *terms, size_t count, inv_mode, uint32_t *docids)
{
    uint32_t *end = docids + decode_docids(index, terms[0], docids);
    for (size_t i = 1; i < count; i++) {
        const auto &list = (*static_cast<Lists *>(index))[terms[i]];
        end = std::remove_if(docids, end, [&](uint32_t docid) {
            return !std::binary_search(list.begin(), list.end(), docid);
        });
    }
    return static_cast<size_t>(end - docids);
}

/* Name the fields in the order of plugin.h. With `unite`, `decode_freqs` and `intersect_freqs`, it
 * would take part in more experiments. */
const inv_engine engine = {
    INV_ENGINE("arrays", "Uncompressed docIDs, intersected by binary search"),
    .build = build,
    .open = open_index,
    .close = close_index,
    .size = size,
    .decode_docids = decode_docids,
    .intersect = intersect,
    .describe = [](inv_isa, inv_facts *facts) { facts->isa = INV_COMPILED_ISA; },
};

} // namespace

INV_EXPORT_PLUGINS(&engine.plugin);

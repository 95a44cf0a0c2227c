/* The room for values lies before a guard page. */
#include "harness/conformance/block_check.h"

#include "base/error.h"

inv_status block_check_room(block_check *check, const char *doing, size_t count)
{
    probe_note(check->stage, doing);
    size_t bytes = (count + check->coder.codec.over_write) * sizeof(uint32_t);
    return guarded_reset(check->values, bytes, 0, check->error);
}

inv_status block_check_explain(const block_check *check)
{
    inv_error_set(check->error, "it failed, and gives no cause");
    if (check->coder.codec.explain)
        check->coder.codec.explain(check->error);
    return INV_ERROR_PLUGIN;
}

inv_status block_check_values(const block_check *check, const uint32_t *expected, size_t first,
                              size_t count)
{
    const uint32_t *values = check->values->data;
    if (!guarded_is_intact(check->values))
        return INV_FAIL(check->error, "it wrote outside its output");
    for (size_t i = 0; i < count; i++)
        if (values[i] != expected[first + i])
            return INV_FAIL(check->error, "value %zu is %u, not %u", first + i, values[i],
                            expected[first + i]);
    return INV_OK;
}

/* The totals are checked, so no pass can skip its work. */
#include "harness/experiments/trial/pass.h"

#include "harness/support/message.h"

inv_status index_pass_advance(index_pass *pass, size_t end, inv_error *error)
{
    const index_pass fixed = *pass;
    double before = fixed.seconds ? seconds_now() : 0;
    for (size_t place = fixed.done; place < end; place++) {
        size_t number = fixed.order ? fixed.order[place] : place;
        size_t count = 1;
        uint32_t term = (uint32_t)number;
        const uint32_t *terms = fixed.log ? query_log_at(fixed.log, number, &count) : &term;
        pass->total.count += fixed.ask(fixed.opened, terms, count, fixed.how, &pass->total.sum);
        if (fixed.seconds) {
            double now = seconds_now();
            fixed.seconds[number] = now - before;
            before = now;
        }
    }
    pass->done = end < fixed.count ? end : 0;
    if (end < fixed.count)
        return INV_OK;
    bool right = pass->total.count == fixed.expected.count && pass->total.sum == fixed.expected.sum;
    pass->total = (query_answer){0};
    return right ? INV_OK
                 : INV_FAIL(error, "a timed pass gave other answers than the verified one");
}

inv_status index_pass_run(void *pass, inv_error *error)
{
    return index_pass_advance(pass, ((index_pass *)pass)->count, error);
}

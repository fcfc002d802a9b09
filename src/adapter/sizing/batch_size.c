/* Two things limit a file's size: waste, and a cost that grows faster than the file.
 *
 * A spoilt file has its other programs compiled again. Where one program in twenty is rejected,
 * nearly every file of a hundred is spoilt, and so all is compiled twice however well the errors
 * are placed. Only smaller files avoid that, at the price of more starts. So they are kept as large
 * as the budget for waste allows.
 *
 * An implementation may also go over the whole file again for each program in it. So sizes start
 * small, and climb by doubling for as long as a program gets no dearer. */
#include "adapter/sizing/batch_size.h"

#include <stdbool.h>

#include "base/arith.h"

enum {
    WASTE_PERCENT = 45,
    FILES_PER_SPOILER = 4,
    FILES_PER_SPOILER_IN_DEBT = 8,
    WORST_WASTE = 3, /* times the size of a file, as when it must be split again and again */
};

size_t batch_size_by_waste(AdapterCounts counts, size_t most) {
    if (counts.spoilers == 0)
        return most;
    uint64_t budget = counts.programs + counts.programs * WASTE_PERCENT / 100;
    uint64_t gap = counts.compilations / counts.spoilers;
    uint64_t size = gap / FILES_PER_SPOILER_IN_DEBT;
    if (counts.compilations <= budget)
        size = MAX(gap / FILES_PER_SPOILER, (budget - counts.compilations) / WORST_WASTE);
    return (size_t)MAX(MIN(size, (uint64_t)most), (uint64_t)1);
}

enum {
    FIRST_RUNG = 4,
    SMALL_FILE = 4,
    NEGLIGIBLE_MILLISECONDS = 100,
    TOLERANCE_PERCENT = 10, /* by which a larger size may be dearer, since times are noisy */
    /* A size is tried again after this many times what its file took. A smaller risks less. */
    PATIENCE_BELOW = 5,
    PATIENCE_ABOVE = 20,
};

static size_t size_at(size_t rung, size_t most) {
    return MIN((size_t)1 << rung, most);
}

static size_t rung_for(size_t count) {
    size_t rung = 0;
    while (rung + 1 < RUNG_COUNT && ((size_t)1 << rung) < count)
        rung++;
    return rung;
}

void costs_record(Costs *costs, size_t count, size_t most, uint64_t milliseconds) {
    milliseconds = MAX(milliseconds, (uint64_t)1);
    costs->spent += milliseconds;
    if (count <= SMALL_FILE && (costs->start == 0 || milliseconds < costs->start))
        costs->start = milliseconds;
    size_t rung = rung_for(count);
    if (4 * count < 3 * size_at(rung, most))
        return; /* too far from that size to speak for it */
    double each = (double)milliseconds / (double)count;
    if (costs->rungs[rung].each > 0)
        each = (each + costs->rungs[rung].each) / 2;
    costs->rungs[rung] = (Rung){each, milliseconds, costs->spent};
}

/* The highest that is about as cheap as any. RUNG_COUNT if none is known. */
static size_t best_rung(const Costs *costs) {
    size_t best = RUNG_COUNT;
    double least = 0;
    for (size_t rung = 0; rung < RUNG_COUNT; rung++) {
        double each = costs->rungs[rung].each;
        if (each <= 0)
            continue;
        if (best == RUNG_COUNT || each < least)
            least = each;
        if (each * 100 <= least * (100 + TOLERANCE_PERCENT))
            best = rung;
    }
    return best;
}

/* Whether it was never tried, or so long ago that another try costs little beside the rest. */
static bool is_due(const Costs *costs, size_t rung, uint64_t patience) {
    Rung known = costs->rungs[rung];
    return costs->spent - known.measured_at >= patience * known.file;
}

/* Then a smaller file cannot be cheaper, and one of four times the size cannot take very long. */
static bool is_mostly_start(const Costs *costs, size_t rung) {
    return costs->rungs[rung].file <= MAX(2 * costs->start, (uint64_t)NEGLIGIBLE_MILLISECONDS);
}

size_t batch_size_by_cost(const Costs *costs, size_t most) {
    size_t best = best_rung(costs);
    size_t top = rung_for(most);
    if (best >= RUNG_COUNT)
        return size_at(FIRST_RUNG, most);
    bool light = is_mostly_start(costs, best);
    if (!light && best > 0 && is_due(costs, best - 1, PATIENCE_BELOW))
        return size_at(best - 1, most);
    if (best >= top || !is_due(costs, best + 1, PATIENCE_ABOVE))
        return size_at(best, most);
    if (light && best + 2 <= top && costs->rungs[best + 2].file == 0)
        return size_at(best + 2, most);
    return size_at(best + 1, most);
}

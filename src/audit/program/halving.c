/* Both questions ask for a least set: of annotations to loosen so that the difference stays, or to
 * keep so that the variant runs. The minimiser finds one. A real type checker may reject a variant
 * between two that it accepts, so single annotations and a few pairs are then tried again. */
#include "audit/program/halving.h"

#include "base/minimise.h"

/* Annotations may go together, as a method's and its override's do. Pairs are many, so only a few
 * are tried. */
enum { MOST_PAIRS = 28 };

/* What the minimiser's numbers stand for. */
typedef struct {
    Trials *trials;
    SiteSet sites;
    const Trial **cause; /* NULL when looking for obstacles */
} Suspects;

static bool *every_member(size_t count) {
    bool *members = NEW_ARRAY(bool, count + 1);
    for (size_t i = 0; i < count; i++)
        members[i] = true;
    return members;
}

static SiteSet sites_where(const Suspects *suspects, const bool *members, bool wanted) {
    SiteSet sites = {0};
    for (size_t i = 0; i < suspects->sites.count; i++)
        if (members[i] == wanted)
            VEC_PUSH(&sites, suspects->sites.items[i]);
    return sites;
}

static SiteSet pair_of(uint32_t a, uint32_t b) {
    return site_set_union(site_set_of(a), site_set_of(b));
}

static bool still_differs(Trials *trials, const Trial **cause, SiteSet choice) {
    if (choice.count == 0)
        return false;
    const Trial *trial = trial_of(trials, choice);
    if (trial->contrast != (*cause)->contrast)
        return false;
    if (choice.count < (*cause)->choice.count)
        *cause = trial;
    return true;
}

static bool differs_when_loosened(void *data, const bool *members) {
    const Suspects *suspects = data;
    return still_differs(suspects->trials, suspects->cause, sites_where(suspects, members, true));
}

static void foresee_both(void *data, const bool *first, const bool *second) {
    const Suspects *suspects = data;
    SiteSet variants[] = {sites_where(suspects, first, true), sites_where(suspects, second, true)};
    trials_foresee(suspects->trials, variants, COUNT_OF(variants));
}

/* Halving takes it that loosening more never undoes a difference. A rejection can, so what it
 * finds may have one annotation to spare, or two that go together. */
static bool drop_spare(Trials *trials, const Trial **cause) {
    SiteSet choice = (*cause)->choice;
    for (size_t i = 0; i < choice.count; i++)
        if (still_differs(trials, cause, site_set_minus(choice, site_set_of(choice.items[i]))))
            return true;
    size_t pairs = 0;
    for (size_t gap = 1; gap < choice.count; gap++) {
        for (size_t i = 0; i + gap < choice.count && pairs++ < MOST_PAIRS; i++) {
            SiteSet pair = pair_of(choice.items[i], choice.items[i + gap]);
            if (still_differs(trials, cause, site_set_minus(choice, pair)))
                return true;
        }
    }
    return false;
}

void narrow_cause(Trials *trials, const Trial **cause) {
    Suspects suspects = {trials, (*cause)->choice, cause};
    size_t count = suspects.sites.count;
    minimise_by_bisection(
        &(Minimiser){every_member(count), count, differs_when_loosened, foresee_both, &suspects});
    while (drop_spare(trials, cause))
        ;
}

/* A variant that runs, as it takes in more and more. */
typedef struct {
    Trials *trials;
    SiteSet loosened;
    Obstacles obstacles;
} Growth;

static bool take_in(Growth *growth, SiteSet more) {
    SiteSet larger = site_set_union(growth->loosened, more);
    if (!trial_ran(trial_of(growth->trials, larger)))
        return false;
    growth->loosened = larger;
    return true;
}

static bool runs_when_kept(void *data, const bool *members) {
    const Suspects *suspects = data;
    return trial_ran(trial_of(suspects->trials, sites_where(suspects, members, false)));
}

/* The minimiser goes in order, so it tried each obstacle with the sites before it that could be
 * loosened. */
static void grow(Growth *growth, SiteSet sites) {
    bool *kept = every_member(sites.count);
    Suspects suspects = {growth->trials, sites, NULL};
    minimise_in_order(&(Minimiser){kept, sites.count, runs_when_kept, NULL, &suspects});
    for (size_t i = 0; i < sites.count; i++) {
        SiteSet larger = site_set_union(growth->loosened, site_set_of(sites.items[i]));
        if (kept[i])
            VEC_PUSH(&growth->obstacles,
                     (Obstacle){sites.items[i], trial_of(growth->trials, larger)});
        else
            growth->loosened = larger;
    }
}

static bool deserves_retry(const Growth *growth, Obstacle obstacle) {
    return obstacle.trial->contrast == CONTRAST_REJECTED &&
           !site_set_has(growth->loosened, obstacle.site);
}

static bool are_alike(const Subject *subject, uint32_t a, uint32_t b) {
    return text_equal(span_text(subject->source, subject->sites.items[a].shown),
                      span_text(subject->source, subject->sites.items[b].shown));
}

/* An annotation may have been rejected only because its partner had not been loosened yet. */
static void retry(Growth *growth) {
    Obstacles all = growth->obstacles;
    size_t pairs = 0;
    for (size_t i = all.count; i-- > 0;)
        if (deserves_retry(growth, all.items[i]))
            take_in(growth, site_set_of(all.items[i].site));
    for (size_t i = 0; i < all.count; i++) {
        for (size_t j = i + 1; j < all.count && pairs < MOST_PAIRS; j++) {
            Obstacle a = all.items[i];
            Obstacle b = all.items[j];
            if (!deserves_retry(growth, a) || !deserves_retry(growth, b) ||
                !are_alike(growth->trials->subject, a.site, b.site))
                continue;
            pairs++;
            take_in(growth, pair_of(a.site, b.site));
        }
    }
}

Obstacles find_obstacles(Trials *trials, SiteSet choice) {
    Growth growth = {.trials = trials};
    grow(&growth, choice);
    retry(&growth);
    Obstacles remaining = {0};
    for (size_t i = 0; i < growth.obstacles.count; i++)
        if (!site_set_has(growth.loosened, growth.obstacles.items[i].site))
            VEC_PUSH(&remaining, growth.obstacles.items[i]);
    return remaining;
}

<?php
declare(strict_types=1);

namespace Gradcheck;

/** The `watch` verb: decides what can be watched, rewrites the files, and leaves the recorder its table. */
final class Watcher {
    private Plan $plan;

    public function __construct(private readonly Project $project, private readonly Request $request) {
        $this->plan = new Plan();
    }

    public function rewrite(): \Generator {
        array_map($this->plan->add(...), $this->project->all_sites());
        $groups = $this->project->groups();
        array_map($this->hold_parameters(...), $groups);
        $made_strict = [];
        foreach ($this->project->sites as $file => $sites) {
            $source = Files::read((string) $file);
            $rewriter = new Rewriter($source, (string) $file, $sites, $this->plan, $this->project->uses);
            Files::write_in_copy((string) $file, $rewriter->rewrite("{$this->request->work}/php-watch.php"));
            if ($this->request->strict && StrictTypes::can_declare($source)) {
                $made_strict[realpath((string) $file)] = true;
            }
        }
        array_map($this->place_records(...), $groups);
        $this->write_runtime($made_strict);
        foreach ($this->project->all_sites() as $site) {
            if (isset($this->plan->unwatched[$site->id])) {
                yield ['file' => $site->file, 'start' => $site->place()];
            }
        }
    }

    /**
     * A parameter is watched by moving its check into the body. If one must keep its type, so must those that it overrides.
     *
     * @param list<Site> $group
     */
    private function hold_parameters(array $group): void {
        $stays = fn(Site $site): bool => $site->kind === 'parameter'
            && (!$site->movable || $this->project->uses->reflects_on($site));
        foreach (array_filter($group, $stays) ? $group : [] as $site) {
            if ($site->kind === 'parameter') {
                $site->movable = false;
                $this->plan->unwatched[$site->id] = true;
            }
        }
    }

    /**
     * A method without a body gets the records of those that implement it.
     *
     * @param list<Site> $group
     */
    private function place_records(array $group): void {
        $abstract = array_filter($group, fn(Site $site): bool => $site->abstract);
        $concrete = array_diff_key($group, $abstract);
        foreach ($concrete as $site) {
            if ($site->kind === 'constant' || $this->project->uses->writes_unseen($site)) {
                $this->plan->unwatched[$site->id] = true;
            }
        }
        $whole = fn(Site $site): bool => !isset($this->plan->unwatched[$site->id]);
        if (!$concrete || array_filter($concrete, $whole) !== $concrete) {
            $this->plan->unwatched += array_fill_keys(array_column($abstract, 'id'), true);
        }
        $place = fn(Site $site): array => [$site->file, $site->place(), $whole($site)];
        foreach ($concrete as $site) {
            $this->plan->entries[$site->id]['places'] = array_map($place, [$site, ...$abstract]);
        }
    }

    /** @param array<string, true> $made_strict */
    private function write_runtime(array $made_strict): void {
        $work = $this->request->work;
        $plan = $this->plan;
        $table = ['sites' => $plan->entries, 'properties' => $plan->properties, 'made_strict' => $made_strict];
        @mkdir($work, recursive: true);
        Files::write("$work/php-sites", serialize($table));
        $counters = array_map(fn(int $number): string => "\$c$number = 0", range(0, $plan->counters));
        $loader = "<?php\nnamespace Gradcheck;\nfinal class Counts { public static " . implode(', ', $counters) . "; }\n";
        foreach (['ArgumentError', 'Modes', 'Record', 'Recorder', 'Verdict', 'Watch', 'Weak'] as $class) {
            $loader .= 'require_once ' . var_export(dirname(__DIR__) . "/runtime/$class.php", true) . ";\n";
        }
        Files::write("$work/php-watch.php", $loader . "\\Gradcheck\\Recorder::start(__DIR__);\n");
    }
}

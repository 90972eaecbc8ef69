<?php

declare(strict_types=1);

/**
 * Writes one callback for each role that a verb has for it. Each is a class whose `make()` returns the callback,
 * so that the same opcodes meet other captured values, another `$this` and another scope in each case.
 */
final class Callbacks
{
    /** Kinds by variable: the arguments of `make()`. */
    public const CAPTURED = ['$n' => 'int', '$f' => 'float', '$s' => 'string', '$list' => 'list'];

    private const STYLES = ['arrow', 'arrow', 'static', 'closure', 'closure', 'bound', 'method', 'function', 'relay'];

    private const DECLARED = [
        'int' => ['int', 'int', '?int', 'int|float', 'float', 'int|string', 'string'],
        'float' => ['float', 'float', '?float', 'int|float', 'int'],
        'string' => ['string', 'string', '?string', 'string|\Stringable', 'int|string'],
        'bool' => ['bool', 'bool', '?bool', 'int|bool'],
        'list' => ['array', 'iterable', '?array'],
        'row' => ['array', 'array|\ArrayAccess'],
        'item' => ['Item', 'Item', '?Item', 'object', 'Item|Stranger'],
        'date' => ['\DateTimeInterface', 'object'],
        'status' => ['Status', '?Status', '\UnitEnum&\BackedEnum'],
    ];

    private const BUILT_IN = [
        'int' => ['abs', 'is_int', 'strval', 'intval', 'sqrt', 'strlen', 'is_numeric'],
        'float' => ['abs', 'floor', 'round', 'is_nan', 'intval', 'strval', 'is_float'],
        'string' => ['strlen', 'trim', 'strtolower', 'strtoupper', 'is_numeric', 'intval', 'is_string'],
        'list' => ['count', 'max', 'min', 'is_array'],
    ];

    /** `A` and `B` are one expression over either argument, and `C` and `D` another. */
    private const COMPARISONS = [
        'A <=> B', 'A <=> B', 'B <=> A', '-(A <=> B)', '(A <=> B) * $n', 'A <=> B ?: C <=> D', 'B <=> A ?: C <=> D',
        '[A, C] <=> [B, D]', '[A, D] <=> [B, C]', 'A < B ? -1 : (A > B ? 1 : 0)', 'A == B ? 0 : (A < B ? -1 : 1)',
        'A === B ? C <=> D : A <=> B', 'A > B ? 1 : -1', 'A > B', 'A <=> D', '[A] <=> [B, D]',
        '(A > B) - (A < B)', '2 * (A <=> B) + (C <=> D)', '(A <=> B) + (C <=> D)', 'A >= B ? 1 : -1', '(A <=> B) / 2',
        'A !== B ? A <=> B : 0', 'A != B ? B <=> A : C <=> D', '$n > 0 ? A <=> B : D <=> C', 'A < B ? -1 : 0',
        'C ? A <=> B : B <=> A', '(A === null) <=> (B === null) ?: A <=> B', 'A > B ? 1 : C <=> D',
    ];
    private const NUMBER_COMPARISONS = [
        'A - B', 'B - A', 'A - B ?: D <=> C', '(int) (A - B)', '(A - B) / 4', '-(A - B)', '(A - B) <=> 0', 'A - B > 1',
        '(A - B) === 0 ? C <=> D : A - B', 'A === B ? 0 : A - B',
    ];
    private const STRING_COMPARISONS = [
        'strcmp(A, B)', 'strcmp(B, A)', 'strcasecmp(A, B)', 'strnatcmp(A, B)', 'strcmp(A, B) ?: C <=> D',
        'C <=> D ?: -strcmp(A, B)', 'strncmp(A, B, 2)', 'A == B ? 0 : strcmp(A, B)',
        'strcmp(substr(A, 0, 1), substr(B, 0, 1)) === 1', 'A <=> B ?: strcmp(B, A)',
    ];

    /** `F` is a fold, and `#` a condition. */
    private const CONDITIONAL_FOLDS = [
        '# ? (F) : $carry', '# ? $carry : (F)', '# ? (F) : (F)', '# ? (F) : 0', '$carry > 9 ? $carry : (F)',
        '[$t = (F), # ? $t : $carry][1]', 'match (true) { # => F, default => $carry }',
    ];

    /** @var array<string, string> the members of its class, by role */
    public array $sources = [];
    public readonly string $preamble;
    public readonly string $carried;

    /** @param ?string $keyKind null for a value collection */
    public function __construct(private Dice $dice, private string $suffix, string $kind, ?string $keyKind)
    {
        $this->preamble = ($dice->oneIn(2) ? 'declare(strict_types=1); ' : '')
            . ($dice->oneIn(3) ? '' : 'namespace Generated; use Item, Marked, Status, Stranger, Stringable;');
        $this->carried = $dice->pick(['int', 'int', 'float', 'float', 'string', 'bool', $kind]);
        $entry = ($keyKind ? ['$k' => $keyKind] : []) + ['$x' => $kind];
        $scalar = fn (): string => $dice->pick(UNIONS['scalar']);

        $this->write('test', $entry, $dice->oneIn(6) ? $scalar() : 'bool');
        $this->write('by', $entry, $dice->oneIn(3) ? $dice->pick(UNIONS['any']) : $scalar());
        $this->write('same', $entry, $kind);
        $this->write('number', $entry, $dice->pick(UNIONS['number']));
        $this->write('several', $entry, 'list');
        $this->write('byValue', ['$x' => $kind], $scalar());
        $this->write('fold', ['$carry' => $this->carried] + $entry, $this->carried, $this->fold(...));
        $this->write('compare', ['$a' => $kind, '$b' => $kind], 'int', $this->comparison(...));
        if ($keyKind) {
            $this->write('byKey', ['$k' => $keyKind], $scalar());
            $this->write('compareKeys', ['$a' => $keyKind, '$b' => $keyKind], 'int', $this->comparison(...));
        }
    }

    /** A file that returns the names of the classes, by role. */
    public function file(): string
    {
        $file = "<?php $this->preamble\n";
        $names = '';
        foreach ($this->sources as $role => $source) {
            $file .= "$source\n";
            $names .= "'$role' => $role$this->suffix::class, ";
        }
        return $file . "return [$names];\n";
    }

    /**
     * @param array<string, string> $arguments
     * @param ?Closure(array<string, string>, array<string, string>): string $usual writes the role's usual shapes
     */
    private function write(string $role, array $arguments, string $type, ?Closure $usual = null): void
    {
        $dice = $this->dice;
        $name = $role . $this->suffix;
        $style = $dice->pick(self::STYLES);
        $surroundings = match ($style) {
            'function' => [],
            'method' => ['$this' => 'item', 'self::HIDDEN' => 'int', 'parent::plus()' => 'int'],
            'static' => self::CAPTURED + ['$item' => 'item'],
            'closure' => self::CAPTURED + ['$item' => 'item', '$shared' => 'int'],
            default => self::CAPTURED + ['$this' => 'item', 'static::STEP' => 'int'],
        } + ($dice->oneIn(8) ? ['Item::$rate' => 'int'] : []);

        $expressions = new Expressions($dice, $arguments, $surroundings);
        // A fold of any shape must give a number, since a string or array could double with each entry.
        $isUsual = $usual && (!$dice->oneIn(5) || !in_array($type, ['int', 'float', 'bool']));
        $result = $isUsual ? $usual($arguments, $surroundings) : $expressions->of($type, $dice->between(0, 3));
        $block = '{ ' . ($isUsual || $dice->oneIn(3) ? "return $result;" : $expressions->statements($type)) . ' }';
        $names = implode(', ', array_keys($arguments));
        $parameters = '(' . $this->parameters($arguments) . ')';
        $returns = $dice->oneIn(3) ? ': ' . $this->declared($type) : '';
        $returns = $role === 'fold' && !$isUsual ? ': int|float|bool' : $returns;
        $uses = $dice->oneIn(4) ? '&$n, $f, $s, &$list' : '$n, $f, $s, $list';

        [$callback, $method, $function] = match ($style) {
            'arrow' => ["fn $parameters$returns => $result", '', ''],
            'static' => ["static fn $parameters$returns => $result", '', ''],
            'relay' => ["(fn (\$inner) => fn ($names) => \$inner($names))(fn $parameters$returns => $result)", '', ''],
            'closure' => ["function $parameters use ($uses, \$item, &\$shared)$returns $block", '', ''],
            'bound' => ["\\Closure::bind(function $parameters use ($uses)$returns $block, \$item, \$scope)", '', ''],
            'method' => [
                $dice->pick(['$this->__invoke(...)', "[\$this, '__invoke']", '$this']),
                "\nfunction __invoke$parameters$returns $block",
                '',
            ],
            'function' => [
                $dice->pick(["$name(...)", "__NAMESPACE__ . '\\\\$name'"]),
                '',
                "\nfunction $name$parameters$returns $block",
            ],
        };
        $builtIn = $this->builtIn($role, $arguments);
        $callback = $builtIn && $dice->oneIn(10) ? $dice->pick(["'$builtIn'", "$builtIn(...)"]) : $callback;
        $this->sources[$role] = "class $name extends Item { function make(\$n, \$f, \$s, \$list, \$scope, \$item, "
            . "&\$shared) {\nreturn $callback;\n}$method }$function";
    }

    /** @param array<string, string> $arguments */
    private function builtIn(string $role, array $arguments): ?string
    {
        $kind = end($arguments);
        $names = match (true) {
            str_starts_with($role, 'compare') => ['strcmp', 'strcasecmp', 'strnatcmp'],
            count($arguments) > 1 => ['max', 'min'],
            default => self::BUILT_IN[$kind] ?? ['is_object', 'is_null'],
        };
        return isset(self::BUILT_IN[$kind]) || count($arguments) === 1 ? $this->dice->pick($names) : null;
    }

    /** @param array<string, string> $arguments */
    private function parameters(array $arguments): string
    {
        $dice = $this->dice;
        $isTyped = $dice->oneIn(2);
        $parameters = [];
        foreach ($arguments as $name => $kind) {
            $parameters[] = ($isTyped ? $this->declared($kind) . ' ' : '') . ($dice->oneIn(100) ? '&' : '') . $name;
        }
        return implode(', ', $parameters) . match ($dice->between(1, 80)) {
            1 => ', $missing',
            2, 3 => ', $optional = LIMIT',
            4 => ', string $mistyped = LIMIT',
            5 => ', ...$rest',
            default => '',
        };
    }

    private function declared(string $kind): string
    {
        return match ($this->dice->between(1, 8)) {
            1 => 'mixed',
            2, 3, 4 => $this->dice->pick(self::DECLARED[$kind]),
            default => self::DECLARED[$kind][0],
        };
    }

    /**
     * @param array<string, string> $arguments
     * @param array<string, string> $surroundings
     */
    private function fold(array $arguments, array $surroundings): string
    {
        $terms = new Expressions($this->dice, array_slice($arguments, 1), $surroundings);
        $form = $this->dice->pick(match ($this->carried) {
            'int' => ['$carry + @', '@ + $carry', '$carry - @', '@ - $carry', '$carry ^ @', 'max($carry, @)'],
            'float' => ['$carry + @', '$carry * @', '@ - $carry', 'min(@, $carry)', '$carry + @ + 0.1'],
            'string' => ['$carry . @', '@ . $carry', '"$carry," . @'],
            'bool' => ['$carry && @', '$carry || @', '$carry !== @'],
            default => ['$carry ?? @', '@', '$carry'],
        });
        if ($this->dice->oneIn(3)) {
            $form = strtr($this->dice->pick(self::CONDITIONAL_FOLDS), ['F' => $form, '#' => $terms->of('bool', 1)]);
        }
        return str_replace('@', $terms->of($this->carried, $this->dice->between(0, 2)), $form);
    }

    /**
     * @param array<string, string> $arguments
     * @param array<string, string> $surroundings
     */
    private function comparison(array $arguments, array $surroundings): string
    {
        $dice = $this->dice;
        $keys = new Expressions($dice, ['$a' => $arguments['$a']], $surroundings);
        $natural = array_keys(READINGS[$arguments['$a']]);
        $type = $dice->pick($dice->oneIn(4) ? $natural : array_values(array_intersect($natural, UNIONS['scalar'])));
        $first = $keys->of($type, $dice->pick([0, 0, 0, 1, 2]));
        $second = $keys->of('scalar', $dice->pick([0, 0, 1]));
        $special = $type === 'string' ? self::STRING_COMPARISONS : self::NUMBER_COMPARISONS;
        $isSpecial = in_array($type, UNIONS['scalar']) && $dice->oneIn(3);
        return strtr($dice->pick($isSpecial ? $special : self::COMPARISONS), [
            'A' => $first,
            'B' => str_replace('$a', '$b', $first),
            'C' => $second,
            'D' => str_replace('$a', '$b', $second),
            '$n' => isset($surroundings['$n']) ? '$n' : '-1',
        ]);
    }
}

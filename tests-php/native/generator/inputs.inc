<?php

declare(strict_types=1);

/** Makes the entries of a collection as source text, which can be built twice alike, and printed. */
final class Inputs
{
    public const KINDS = ['int', 'float', 'string', 'list', 'row', 'item', 'status', 'date'];

    /** Values of the right type at which operations overflow, fail or change their rules. */
    public const EDGES = [
        'int' => [
            '0', '1', '-1', '2', '-7', '63', '64', '2147483648', '4294967297', '3037000500', '9007199254740993',
            'PHP_INT_MAX', 'PHP_INT_MIN', '-PHP_INT_MAX',
        ],
        'float' => [
            '0.0', '-0.0', '1.0', '0.5', '-2.5', '0.285', 'NAN', 'INF', '-INF', '1e308', '5e-324', '1e15',
            '9007199254740992.0', '9223372036854775808.0', '-9223372036854775808.0',
        ],
        'string' => [
            "''", "'0'", "'7'", "'07'", "'-0'", "'7.0'", "'1e1'", "' 7'", "'7 '", "'7up'", "'0.5'", "'1e999'",
            "'9223372036854775808'", "'ant'", "'ANT'", "'antler'", "'a..z'", '"\0"', '" a\0b\t\v\f"', '"\xC9t\xE9"',
        ],
        'list' => [
            '[]', '[7]', '[2, 7]', "['7', 0.0, null]", '[1 => 7, 0 => 2]', '[NAN]', '[[7]]', "['ant' => null]",
            'without([1, 2, 3], 1)', 'linked([1, 2, 3], 0)',
        ],
        'date' => [
            "new DateTime('@3')", "new DateTimeImmutable('1970-01-01 01:00:03 +01:00')", "new DateTime('@-0.5')",
            "new DateTime('@3.000001')", "new DateTime('@9223372036855')", "new DateTime('@-9223372036855')",
            'new Undated()',
        ],
    ];

    public const STRANGERS = [
        'null', 'true', 'false', 'Status::Open', 'Suit::Clubs', 'new Item()', 'new Stranger()', 'new stdClass()',
        'new Text()', 'new Offsets()', 'new Magic()', 'new Doomed()', 'new Hashed()', 'new ArrayObject([7])',
        'new Ds\Vector([7])', 'STDIN',
    ];

    private const WORDS = ['ant', 'bee', 'Bee', ' cat ', 'antler', 'dragonfly', 'EEL', 'a long name, shared', 'b'];

    private const ROW = "['id' => {int}, 'qty' => {small}, 'price' => {float}, 'name' => {string}, "
        . "'active' => {bool}, 'status' => {status}, 'tags' => {list}, 'owner' => {owner}, 7 => {small}]";
    private const ARGUMENTS = '{int}, {small}, {float}, {string}, {status}, {parent}';

    /** Entries that a well-typed callback reads without complaint, though they are laid out differently. */
    private const VARIANTS = [
        'float' => ['{int}'],
        'string' => ['fresh({string})', "{string} . {small}", '(string) {int}'],
        'list' => ['fresh({list})', 'linked({list}, 1)', 'array_reverse({list}, true)'],
        'row' => [
            'fresh({row})', 'array_reverse({row}, true)', "linked({row}, 'qty')", "['extra' => {small}] + {row}",
            "without(['gone' => 1] + {row}, 'gone')", "having({row}, 'owner', null)",
        ],
        'item' => [
            'new Overriding({arguments})', 'new Shadowing({arguments})', 'new Doomed({arguments})',
            'new Hashed({arguments})', 'new Magic({arguments})', "linked({item}, 'qty')", "linked({item}, 'id')",
            'listed({item})', "having(new Dynamic({arguments}), 'extra', {small})",
        ],
    ];

    private const FAULTY = [
        'row' => [
            'without({row}, {field})', 'having({row}, {field}, {awkward})', 'having({row}, {field}, null)',
            "having({row}, 'id', {intEdge})", "having({row}, 'price', {floatEdge})", '(object) {row}', 'new Offsets()',
            "having({row}, 'name', {stringEdge})", "having({row}, 'price', {small})", 'without({row}, 7)',
        ],
        'item' => [
            'without({item}, {field})', "without(new Magic({arguments}), 'qty')", "having({item}, 'qty', {awkward})",
            "without(new Magic({arguments}), 'id')", 'new Noisy({arguments})', 'uninitialised()', 'new Stranger()',
            '(object) {row}', "having({item}, 'id', {intEdge})", "having({item}, 'price', {floatEdge})",
            "having({item}, 'name', {stringEdge})",
        ],
    ];

    private const SINCE_8_4 = [
        'new Hooked({arguments})', 'ghost({arguments})', 'proxy({arguments})', 'used_proxy({arguments})',
    ];

    /** A narrow range gives ties and zeros. */
    private int $range;

    public function __construct(private Dice $dice)
    {
        $this->range = $dice->pick([5, 40, 40, 1000, 1 << 40]);
    }

    /** @return list<string> */
    public static function allAwkward(): array
    {
        return array_merge(self::STRANGERS, ...array_values(self::EDGES));
    }

    /** @return list<string> */
    public function entries(string $kind, int $count): array
    {
        $dice = $this->dice;
        $layouts = [...self::VARIANTS[$kind] ?? [], ...$this->recent($kind)];
        $variant = $layouts && $dice->oneIn(2) ? $dice->pick($layouts) : "{{$kind}}";
        $rarity = $dice->pick([1, 2, 10]);
        // A few awkward values throughout are what makes an order partial, or two unlike keys equal.
        $few = $dice->oneIn(6) ? array_map(fn () => $this->odd($kind), range(0, $dice->between(1, 3))) : [];
        $variants = $few ?: [$variant];
        $entries = [];
        while (count($entries) < $count) {
            $entries[] = $this->expand($dice->oneIn($rarity) ? $dice->pick($variants) : "{{$kind}}");
        }
        for ($left = $dice->pick([0, 0, 1, 1, 2, 4, $count >> 2]); $left > 0; $left--) {
            $atSeam = min($count - 1, $dice->pick([0, 1, 16, 256, 257, $count]));
            $entries[$dice->oneIn(4) ? $atSeam : $dice->between(0, $count - 1)] = $this->odd($kind);
        }
        return $entries;
    }

    /** A value that is awkward, and more often than not of the right kind. */
    public function odd(string $kind): string
    {
        $near = [...self::EDGES[$kind] ?? self::FAULTY[$kind] ?? ['null'], ...$this->recent($kind)];
        // Code from PHP 8.2's JIT can loop for ever in a getter whose property is unset.
        if ($kind === 'item' && ini_get('opcache.enable_cli') && ini_get('opcache.jit') === 'tracing') {
            $near = str_replace('without(', 'itself(', $near);
        }
        return $this->expand($this->dice->oneIn(4) ? '{awkward}' : $this->dice->pick($near));
    }

    public function usual(string $kind): string
    {
        $dice = $this->dice;
        return $this->expand(match ($kind) {
            'int' => (string) $dice->between(-($this->range >> 2), $this->range),
            'small' => (string) $dice->between(1, 9),
            'float' => var_export($dice->between(-$this->range, $this->range) / $dice->pick([4.0, 10.0]), true),
            'string' => "'" . $dice->pick(self::WORDS) . ($dice->oneIn(2) ? $dice->between(0, $this->range) : '') . "'",
            'bool' => $dice->pick(['true', 'false']),
            'status' => 'Status::' . $dice->pick(Status::cases())->name,
            'list' => $dice->pick(['[{small}, {int}]', '[{int}, {small}, {small}]']),
            'date' => $dice->pick(["new DateTimeImmutable('@{int}')", "new DateTime('@{small}.{small}')"]),
            'row' => self::ROW,
            'owner' => "['id' => {small}, 'name' => {string}]",
            'item' => 'new Item({arguments})',
            'arguments' => self::ARGUMENTS,
            'parent' => $dice->pick(['null', 'new Item({small})', 'World::$current->item']),
            'field' => $dice->pick(["'id'", "'qty'", "'price'", "'name'", "'active'", "'status'", "'tags'"]),
            'intEdge', 'floatEdge', 'stringEdge' => $dice->pick(self::EDGES[substr($kind, 0, -4)]),
            'awkward' => $dice->pick(self::allAwkward()),
        });
    }

    private function expand(string $template): string
    {
        return str_contains($template, '{') ? $this->dice->fill($template, $this->usual(...)) : $template;
    }

    /** @return list<string> */
    private function recent(string $kind): array
    {
        return $kind === 'item' && PHP_VERSION_ID >= 80400 ? self::SINCE_8_4 : [];
    }
}

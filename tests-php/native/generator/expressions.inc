<?php

declare(strict_types=1);

/** Writes expressions and statements over some variables. Nearly all of them are well typed. */
final class Expressions
{
    /** Each leaves a value in the variable `@`. */
    private const RARE_STATEMENTS = [
        '[, @] = [{any}, {local}];',
        '[$first, $second] = {list}; @ = $second ? {local} : {local};',
        '$old = @ = {local}; [@, $old] = [{local}, @];',
        "switch ({int}) { case 1: @ = {local}; break; case 2: case 7: return {result}; default: @ = {local}; }",
        "switch ({string}) { case 'ant': case 'b': return {result}; case 'bee': default: @ = {local}; }",
        'try { @ = {local}; } catch (\Error) { return {result}; }',
        'try { @ = {local}; } finally { @ = {local}; }',
        '@ = {local}; unset(@); @ ??= {local};',
        '{string}; {list}; @ = {local};',
        '$unused = {any}; @ = {local};',
        '$alias = &@; $alias = {local};',
        '$parts = [{local}]; $copy = $parts; $parts[0] = {local}; @ = $copy[0];',
        '@ = {local}; foreach ({list} as $part) { @ = {local}; }',
    ];

    /**
     * @param array<string, string> $arguments kinds by variable. These are read most often.
     * @param array<string, string> $surroundings kinds by variable, for the rest of what is in scope
     */
    public function __construct(private Dice $dice, private array $arguments, private array $surroundings)
    {
    }

    public function of(string $type, int $depth): string
    {
        $dice = $this->dice;
        if (!isset(FORMS[$type]) && !isset(UNIONS[$type])) {
            return $dice->oneIn(5) ? $this->leaf('int') : $dice->pick(CONSTANTS[$type]);
        }
        if ($dice->oneIn(60)) {
            return 'itself(' . $this->of('any', $depth) . ')';
        }
        $type = isset(UNIONS[$type]) ? $dice->pick(UNIONS[$type]) : $type;
        if ($depth <= 0) {
            return $this->leaf($type);
        }
        $form = match (true) {
            $dice->oneIn(80) => 'noted({same})',
            isset(RARE_FORMS[$type]) && $dice->oneIn(10) => $dice->pick(RARE_FORMS[$type]),
            FORMS[$type] === [] || $dice->oneIn(7) => $dice->pick(CHOICES),
            default => $dice->pick(FORMS[$type]),
        };
        // Line breaks give each warning a line of its own to get right.
        $operand = fn (string $hole): string => ($dice->oneIn(8) ? "\n" : '')
            . $this->of($hole === 'same' ? $type : $hole, $depth - $dice->between(1, 2));
        return '(' . $dice->fill($form, $operand) . ')';
    }

    /** The body of a function that returns $type. */
    public function statements(string $type): string
    {
        $dice = $this->dice;
        $inner = clone $this;
        $body = '';
        for ($left = $dice->between(0, 3); $left > 0; $left--) {
            $local = $dice->pick(['int', 'int', 'float', 'string', 'bool']);
            $template = $dice->pick([
                '@ = {local};',
                '@ = {local}; @ = {local};',
                'if ({bool}) { @ = {local}; } else { @ = {local}; }',
                '@ = {local}; if ({bool}) { @ = {local}; } elseif ({bool}) { return {result}; }',
                'if ({bool}) { return {result}; } @ = {local};',
                'if (!(@ = {local})) { return {result}; }',
                $dice->oneIn(4) ? 'if ({bool}) { @ = {local}; }' : '@ = {local};',
                $dice->oneIn(4) ? "if ({int} === 7) { throw new \\Exception('seven'); } @ = {local};" : '@ = {local};',
                $dice->pick(self::RARE_STATEMENTS),
                '@ = {local}; ' . $dice->pick(match ($local) {
                    'int' => ['@ += {int};', '@++;', '--@;', '@ %= {divisor};', '@ = @++ + @;', '@ -= (@ = {int});'],
                    'float' => ['@ *= {number};', '@ /= {divisor};', '@--;'],
                    'string' => ['@ .= {scalar};', '@ .= @;', '@ ??= {string};'],
                    'bool' => ['@ = !@;', '{int};'],
                }),
            ]);
            // Writing to an argument or a captured variable must not last until the next entry.
            $reusable = preg_grep('/^\$/', array_keys($inner->arguments + $inner->surroundings, $local));
            $name = $reusable && $dice->oneIn(5) ? $dice->pick(array_values($reusable)) : "\$local$left";
            $operand = fn (string $hole): string
                => $inner->of(['local' => $local, 'result' => $type][$hole] ?? $hole, $dice->between(0, 1));
            $body .= $dice->fill(str_replace('@', $name, $template), $operand) . "\n";
            $inner->arguments[$name] = $local;
        }
        $return = 'return ' . $inner->of($type, $dice->between(0, 2)) . ';';
        return $body . ($dice->oneIn(30) ? "if ({$inner->of('bool', 1)}) { $return }" : $return);
    }

    private function leaf(string $type): string
    {
        $dice = $this->dice;
        if (in_array($type, ['int', 'float', 'string']) && $dice->oneIn(25)) {
            return '(' . $dice->pick(Inputs::EDGES[$type]) . ')';
        }
        $readings = $dice->oneIn(4) ? [] : $this->readings($this->arguments, $type);
        $readings = $readings ?: ($dice->oneIn(2) ? [] : $this->readings($this->surroundings, $type));
        $readings = $readings ?: CONSTANTS[$type] ?: $this->readings($this->arguments + $this->surroundings, $type);
        return $readings ? $dice->pick($readings) : 'SAMPLE_ITEM';
    }

    /**
     * @param array<string, string> $variables
     * @return list<string>
     */
    private function readings(array $variables, string $type): array
    {
        $readings = [];
        foreach ($variables as $name => $kind) {
            $isGuarded = $kind === 'item' && $type === 'int' && $this->dice->oneIn(12);
            $forms = $isGuarded ? GUARDED_READINGS : READINGS[$kind][$type] ?? [];
            if ($forms && $name[0] === '$') {
                $readings[] = str_replace('@', $name, $this->dice->pick($forms));
            } elseif ($kind === $type) {
                $readings[] = $name;
            }
        }
        return $readings;
    }
}

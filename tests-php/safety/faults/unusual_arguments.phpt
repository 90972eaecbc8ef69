--TEST--
Every method takes extreme integers, and null where that is the default
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

function parameters_of(Scene $scene): array
{
    return array_filter($scene->operation->function?->getParameters() ?? [], fn ($parameter) => !$parameter->isVariadic());
}

in_every_scene([Filling::Numbers], function (Scene $scene) {
    $ints = array_filter(parameters_of($scene), fn ($parameter) => str_contains((string) $parameter->getType(), 'int'));
    foreach (array_keys($ints) as $position) {
        foreach ([PHP_INT_MAX, PHP_INT_MIN, (PHP_INT_MAX >> 3) + 2, -1, 0] as $extreme) {
            $trial = new Trial($scene);
            if (array_key_exists($position, $trial->arguments)) {
                $trial->arguments[$position] = $extreme;
                $trial->run()->outcome();
            }
        }
    }
    return $ints === [] ? false : null;
});

in_every_scene([Filling::Numbers], function (Scene $scene) {
    $parameters = parameters_of($scene);
    $last = end($parameters);
    [$omitted, $null] = [new Trial($scene), new Trial($scene)];
    $defaultsToNull = $last && $last->isDefaultValueAvailable() && $last->getDefaultValue() === null;
    // Without a Randomizer no two results are alike, and a Pair constructed again keeps what is not given.
    $isExempt = $last && $last->name === 'randomizer' || "$scene->operation" === 'Ds\Pair __construct()';
    if (!$defaultsToNull || $isExempt || count($null->arguments) !== count($parameters)) {
        return false;
    }
    array_pop($omitted->arguments);
    $null->arguments[$last->getPosition()] = null;
    Problems::unlessSame($omitted->run()->outcome(), $null->run()->outcome(), 'with null');
});

done();
?>
--EXPECT--
ok

--TEST--
Page
--FILE--
<?php
require __DIR__ . '/../subclass/classes.inc';

const PAGED = [...WITH_VERBS, Ds\Lazy::class, Ds\LazyMap::class];

contract('agrees with array_slice()', PAGED, function (string $class) {
    foreach ([[], [1], [1, 2, 3, 4], [1, 2, 3, 4, 5]] as $values) {
        foreach ([1, 2, 3, 4] as $number) {
            $page = (new $class($values))->page($number, 2);
            $items = array_slice($values, ($number - 1) * 2, 2, is_keyed($class));
            $last = (int) ceil(count($values) / 2);
            same([$class, $items, $items, count($items)], [$page->items::class, $page->items->toArray(), iterator_to_array($page), count($page)]);
            same([$number, 2, count($values), $last], [$page->number, $page->size, $page->total, $page->pageCount]);
            same([$number === 1, $number > 1, $number >= $last, $number < $last], [$page->isFirst(), $page->hasPrevious(), $page->isLast(), $page->hasNext()]);
            same([$number > 1 ? $number - 1 : null, $number < $last ? $number + 1 : null], [$page->previous()?->number, $page->next()?->number]);
        }
    }
});

contract('a bad number or size is named, and a huge one is not bad', PAGED, function (string $class) {
    $c = new $class([1, 2]);
    foreach ([0, -1, PHP_INT_MIN] as $bad) {
        throws(ValueError::class, '*($number) must be *', fn () => $c->page($bad, 1));
        throws(ValueError::class, '*($size) must be *', fn () => $c->page(1, $bad));
    }
    same([0, 2, 1], [count($c->page(PHP_INT_MAX, PHP_INT_MAX)), count($c->page(1, PHP_INT_MAX)), $c->page(1, PHP_INT_MAX)->pageCount]);
});

contract('pages turn over the contents as they were', MUTABLE_WITH_VERBS, function (string $class) {
    $c = new $class([1, 2, 3]);
    $page = $c->page(1, 2);
    $c->clear();
    $page->items->clear();
    same([[3], [1, 2]], [members($page->next()), members($page->next()->previous())]);
});

contract('a generator is read once for all pages', [Ds\Lazy::class], function (string $class) {
    $page = (new $class((fn () => yield from [1, 2, 3])()))->page(1, 2);
    same([[1, 2], [3]], [[...$page], [...$page->next()]]);
});

contract('its properties are read-only', [Ds\Vector::class], function (string $class) {
    $page = (new $class([1]))->page(1, 1);
    foreach (['items', 'number', 'size', 'total', 'pageCount'] as $name) {
        throws(Error::class, "Cannot modify readonly property Ds\\Page::\$$name", fn () => $page->$name = $page->$name);
    }
    throws(Error::class, 'Cannot create dynamic property Ds\Page::$other', fn () => $page->other = 1);
    throws(Error::class, 'Call to private Ds\Page::__construct() *', fn () => new Ds\Page());
    same(true, thrown_by(fn () => $page->__unserialize($page->__serialize())) instanceof Error);
});

finish();
?>
--EXPECT--
ok

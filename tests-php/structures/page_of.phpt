--TEST--
Page::of() wraps a slice that was made elsewhere
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

const PAGE = [Ds\Page::class];

contract('has the facts that it was given', PAGE, function () {
    $page = Ds\Page::of([3, 4], 2, 2, 5);
    same('{"items":[3,4],"number":2,"size":2,"total":5,"pageCount":3}', json_encode($page));
    same([2, [3, 4]], [count($page), read($page)]);
    same([false, false, true, true], [$page->isFirst(), $page->isLast(), $page->hasPrevious(), $page->hasNext()]);
    same(json_encode($page), json_encode(clone $page));
});

contract('cannot turn to a page that it does not have', PAGE, function () {
    throws(LogicException::class, '*', Ds\Page::of([1], 1, 1, 2)->next(...));
    throws(LogicException::class, '*', Ds\Page::of([2], 2, 1, 2)->previous(...));
    same([null, null], [Ds\Page::of([1], 1, 1, 2)->previous(), Ds\Page::of([2], 2, 1, 2)->next()]);
});

contract('collects or copies the items', PAGE, function () {
    $items = fn (iterable $items) => Ds\Page::of($items, 1, 5, 9)->items;
    gives(Ds\Vector::class, [1], $items(yielding([['a', 1]])));
    gives(Ds\Vector::class, [1], $items(new Ds\Lazy([1])));
    gives(Ds\Map::class, [3 => 1], $items([3 => 1]));
    gives(Ds\Map::class, ['a' => 1], $items(new Ds\LazyMap(['a' => 1])));
    $set = new Ds\Set([1]);
    $copy = $items($set);
    $set->add(2);
    gives(Ds\Set::class, [1], $copy);
});

contract('refuses facts that cannot be', PAGE, function () {
    throws(ValueError::class, '*of(): Argument #1 ($items) *', fn () => Ds\Page::of([1, 2], 1, 1, 2));
    throws(ValueError::class, '*of(): Argument #2 ($number) *', fn () => Ds\Page::of([], 0, 1, 0));
    throws(ValueError::class, '*of(): Argument #3 ($size) *', fn () => Ds\Page::of([], 1, 0, 0));
    throws(ValueError::class, '*of(): Argument #4 ($total) *', fn () => Ds\Page::of([], 1, 1, -1));
});

finish();
?>
--EXPECT--
ok

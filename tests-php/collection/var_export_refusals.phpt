--TEST--
var_export() throws where the code that it writes could not run
--FILE--
<?php
function attempt(mixed $value): void
{
    try {
        echo json_encode(eval('return ' . var_export($value, true) . ';')), "\n";
    } catch (Exception $error) {
        echo $error->getMessage(), $error->getPrevious() ? ' (chained)' : '', "\n";
    }
}

final class Countdown extends Ds\Lazy
{
    public function __construct(public int $from)
    {
        parent::__construct(range($from, 1));
    }

    public static function __set_state(array $data): self
    {
        return new self($data['from']);
    }
}

final class Bookmark extends Ds\Cursor
{
    public static function __set_state(array $data): object
    {
        return (object) $data;
    }
}

$pipeline = new Ds\Lazy((fn () => yield 1)());
attempt($pipeline);
attempt(new Ds\LazyMap(['a' => 1]));
attempt(Ds\field('name'));
attempt(new Ds\Cursor([1]));
attempt((new Ds\Vector([1]))->getIterator());
attempt(['nested' => new Ds\Vector([$pipeline, Ds\field('name')])]);
attempt(new Ds\SortedSet([1], fn ($a, $b) => $a <=> $b));
attempt(Ds\Set::by(strtolower(...)));

echo "What can be rebuilt:\n";
attempt($pipeline->mutable());
attempt(new Countdown(3));
attempt(new Bookmark([7]));
attempt(new Ds\Of('int', 'string'));
attempt(new Ds\Of());
echo json_encode((array) new Countdown(2)), "\n";

echo "Classes that neither refuse nor have __set_state():\n";
$refusing = [Ds\Lazy::class, Ds\LazyMap::class, Ds\Field::class, Ds\Cursor::class, Ds\CollectionIterator::class];
foreach ((new ReflectionExtension('ds'))->getClasses() as $name => $class) {
    echo $class->isInstantiable() && !$class->hasMethod('__set_state') && !in_array($name, $refusing) ? "$name\n" : '';
}
?>
--EXPECT--
Exporting 'Ds\Lazy' with var_export() is not allowed: it cannot be rebuilt from code
Exporting 'Ds\LazyMap' with var_export() is not allowed: it cannot be rebuilt from code
Exporting 'Ds\Field' with var_export() is not allowed: it cannot be rebuilt from code
Exporting 'Ds\Cursor' with var_export() is not allowed: it cannot be rebuilt from code
Exporting 'Ds\CollectionIterator' with var_export() is not allowed: it cannot be rebuilt from code
Exporting 'Ds\Lazy' with var_export() is not allowed: it cannot be rebuilt from code
Serialization of 'Ds\SortedSet' is not allowed when it has a comparator
Serialization of 'Ds\Set' is not allowed when it has an identity callback
What can be rebuilt:
[1]
[3,2,1]
{"position":0,"values":[7]}
{"value":"int","key":"string"}
{"value":"mixed","key":null}
{"from":2}
Classes that neither refuse nor have __set_state():

--TEST--
PHPStan's parser reads every doc comment of the stubs, and each type in them is known and complete
--SKIPIF--
<?php
require __DIR__ . '/../neighbours/neighbours.inc';
skip_without('PHPStan/PhpDocParser');
load_library('PHPStan/PhpDocParser');
class_exists(PHPStan\PhpDocParser\ParserConfig::class) && exit('skip written for version 1 of the parser');
?>
--FILE--
<?php
use PHPStan\PhpDocParser\Ast\PhpDoc\InvalidTagValueNode;
use PHPStan\PhpDocParser\Ast\Type\{GenericTypeNode, IdentifierTypeNode};
use PHPStan\PhpDocParser\Lexer\Lexer;
use PHPStan\PhpDocParser\Parser\{ConstExprParser, PhpDocParser, TokenIterator, TypeParser};

require __DIR__ . '/../neighbours/neighbours.inc';
load_library('PHPStan/PhpDocParser');

const PLAIN = ['mixed', 'never', 'void', 'null', 'bool', 'false', 'int', 'float', 'string', 'object', 'static', 'max', 'array-key'];
const GENERIC = ['array', 'list', 'iterable', 'class-string', 'static', 'int'];

function templates(string $comment): array
{
    preg_match_all('/@template\S* (\w+)/', $comment, $matches);
    return $matches[1];
}

/** @param array<string, int> $arities how many type arguments each name takes */
function problems(mixed $node, array $arities): iterable
{
    if ($node instanceof InvalidTagValueNode || ($node->description ?? '') !== '') {
        yield "cannot read $node";
    } elseif ($node instanceof IdentifierTypeNode && ($arities[$node->name] ?? null) !== 0) {
        yield "$node is unknown, or lacks type arguments";
    } elseif ($node instanceof GenericTypeNode) {
        if (!in_array($node->type->name, GENERIC) && ($arities[$node->type->name] ?? 0) !== count($node->genericTypes)) {
            yield "$node has the wrong number of type arguments";
        }
        yield from problems($node->genericTypes, $arities);
    } elseif (is_array($node) || is_object($node)) {
        foreach (array_diff_key((array) $node, ['keyName' => 0, 'identifier' => 0]) as $child) {
            yield from problems($child, $arities);
        }
    }
}

function check(string $comment, string $declaration, array $arities): void
{
    $parser = new PhpDocParser(new TypeParser(new ConstExprParser()), new ConstExprParser());
    $tags = $parser->parse(new TokenIterator((new Lexer())->tokenize($comment)))->getTags();
    $problems = iterator_to_array(problems($tags, $arities + array_fill_keys(templates($comment), 0)), false);

    // These declared types say too little by themselves.
    $vague = implode('|', ['array', 'callable', 'iterable', 'Traversable', ...array_keys(array_filter($arities))]);
    preg_match_all("/\\b(?:$vague)\\b\\S* (\\$\\w+)/", $declaration, $parameters);
    foreach ($parameters[1] as $parameter) {
        preg_match('/@param .* ' . preg_quote($parameter) . '$/m', $comment) || $problems[] = "$parameter is vague";
    }
    if (preg_match("/\\): \\S*\\b($vague)\\b/", $declaration) && !str_contains($comment, '@return')) {
        $problems[] = 'the result is vague';
    }
    foreach ($problems as $problem) {
        echo "$declaration: $problem\n";
    }
}

preg_match_all('~^( *)(/\*\*.*?\*/)\n(?:#\[\N*\n)? *(\N+)~ms', file_get_contents(STUBS . '/ds.stub.php'), $documented, PREG_SET_ORDER);
$arities = array_fill_keys([...PLAIN, 'stdClass', '\OutOfBoundsException', '\OutOfRangeException', '\UnderflowException'], 0)
    + array_fill_keys(['ArrayAccess', 'Iterator', 'IteratorAggregate', 'SeekableIterator'], 2);
foreach ($documented as [, , $comment, $declaration]) {
    if (preg_match('/^(?:final )?(?:class|interface|trait) (\w+)/', $declaration, $name)) {
        $arities[$name[1]] = count(templates($comment));
    }
}
foreach ($documented as [, $indent, $comment, $declaration]) {
    $ofClass = $indent ? $ofClass : array_fill_keys(templates($comment), 0);
    check($comment, $declaration, $arities + $ofClass);
}

echo "The stubs are done. Mistakes are noticed:\n";
check("/**\n * @param Map<int> \$a\n * @return TNone|Vector\n * @var list<\n */", 'f($a, callable $b)', $arities);
?>
--EXPECT--
The stubs are done. Mistakes are noticed:
f($a, callable $b): Map<int> has the wrong number of type arguments
f($a, callable $b): TNone is unknown, or lacks type arguments
f($a, callable $b): Vector is unknown, or lacks type arguments
f($a, callable $b): cannot read list<
f($a, callable $b): $b is vague

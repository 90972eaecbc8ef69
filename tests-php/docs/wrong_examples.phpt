--TEST--
The check of the examples notices wrong output, missing output, warnings and failures
--FILE--
<?php
require __DIR__ . '/examples.inc';

$pages = [
    'right' => "```php\necho count(Ds\\seq([7]));\n```\nIt prints:\n```text\n1\n```",
    'with a tag, in a list' => "- a\n  ```php\n  <?php\n  echo 1, PHP_EOL;\n  ```\n  ```text\n  1\n  ```\n",
    'signature' => "```php signature\nfirst(): mixed\n```\n",
    'wrong' => "```php\necho 2;\n```\n```text\n1\n```\n",
    'no output' => "```php\necho 1;\n```\n```sh\n1\n```\n",
    'warning' => "```php\necho 1, \$missing;\n```\n```text\n1\n```\n",
    'exit' => "```php\necho 1; exit(3);\n```\n```text\n1\n```\n",
];
foreach ($pages as $name => $page) {
    $verdicts = array_map(fn (?string $problem) => strtok($problem ?? 'passes', "\n"), check_examples($page));
    echo "$name: ", json_encode($verdicts), "\n";
}
?>
--EXPECT--
right: {"1":"passes"}
with a tag, in a list: {"2":"passes"}
signature: []
wrong: {"1":"prints"}
no output: {"1":"is not followed by a text block with its output"}
warning: {"1":"fails with status 0"}
exit: {"1":"fails with status 3"}

<?php

/** The forms of expression, by the type that they give. Each `{type}` is a hole for another expression. */

declare(strict_types=1);

// PHP 8.2's JIT loops for ever if a float key's deprecation is thrown inside `match (true)`, with or without us.
define('KEY_EXISTS', 'array_key_exists(' . (ini_get('opcache.jit') === 'tracing' ? '{int}' : '{scalar}') . ', {list})');

const FORMS = [
    'int' => [
        '{int} + {int}', '{int} - {int}', '{int} * {int}', '{int} % {divisor}', '{int} ** {shift}', '-{int}', '+{int}',
        '{int} & {int}', '{int} | {int}', '{int} ^ {int}', '~{int}', '{int} << {shift}', '{int} >> {shift}',
        '{scalar} <=> {scalar}', '(int) {scalar}', 'intval({scalar})', 'intdiv({int}, {divisor})', 'abs({int})',
        'min({int}, {int})', 'max({int}, {int})', 'max({int}, {int}, {int})', 'min({list})', 'max({list})',
        // Past one byte, the size of what strcmp() returns can depend on where in memory the strings lie.
        'strlen({string})', 'count({list})', 'ord({string})', 'strcmp({string}, {string}) <=> 0',
        'strcasecmp({string}, {string})', 'strncmp({string}, {string}, {shift}) <=> 0', 'strnatcmp({string}, {string})',
        'strncasecmp({string}, {string}, {shift})', '{list}[{index}]', '{list}[{int}] ?? {int}',
        'SIZES[{string}] ?? 0', 'halved({int})', 'Item::twice({int})', '{item}->plus({int})', '{status}->weight()',
    ],
    'float' => [
        '{float} + {number}', '{number} - {float}', '{float} * {number}', '{number} / {divisor}', '{float} / {float}',
        '{float} ** {shift}', '-{float}', '(float) {scalar}', 'floatval({scalar})', 'abs({float})', 'floor({number})',
        'ceil({number})', 'round({number})', 'round({float}, {shift})', 'sqrt({number})', 'min({float}, {number})',
        'max({number}, {float})', 'fmod({number}, {number})', 'fdiv({number}, {number})',
    ],
    'string' => [
        '{string} . {scalar}', '{scalar} . {string}', '(string) {scalar}', 'strval({scalar})', 'strtolower({string})',
        'strtoupper({string})', 'trim({string})', 'ltrim({string})', 'rtrim({string})', 'trim({string}, {string})',
        'ucfirst({string})', 'substr({string}, {int})', 'substr({string}, {int}, {int})', '{string}[{index}]',
        '{string}[{int}] ?? {string}', '{status}->value', '{status}->name', 'gettype({any})', '{item}::class',
        'get_class({item})', "str_replace('a', {string}, {string})",
    ],
    'bool' => [
        '{int} < {int}', '{int} === {int}', '{int} % 2 === 0', '{number} > {number}', '{number} <= {number}',
        '{scalar} < {scalar}', '{scalar} >= {scalar}', '{any} == {any}', '{scalar} != {scalar}', '{any} === {any}',
        '{scalar} !== {scalar}', '{string} === {string}', '{string} == {string}', '{list} < {list}',
        '{status} === {status}', '{any} === null', '{any} == false', '!{any}', '(bool) {any}', '{bool} && {bool}',
        '{bool} || {bool}', '{any} && {any}', '{bool} xor {any}', 'empty({any})', 'isset({list}[{int}])',
        'empty({list}[{int}])', 'isset({string}[{int}])', 'isset({row}[{string}])', 'isset(SIZES[{scalar}])',
        "isset({row}['owner']['id'])", 'isset({item}->parent)', 'isset({item}->secret)', 'empty({item}->qty)',
        'isset({item}->extra)', 'isset({item}->parent->id)', '{any} instanceof Item', '{item} instanceof Marked',
        '{any} instanceof Stringable', '{any} instanceof Undeclared', 'is_int({any})', 'is_float({any})',
        'is_string({any})', 'is_bool({any})', 'is_null({any})', 'is_array({any})', 'is_object({any})',
        'is_scalar({any})', 'is_numeric({scalar})', 'is_iterable({any})', 'is_countable({any})', 'is_nan({float})',
        'is_finite({float})', 'is_infinite({float})', 'str_contains({string}, {string})',
        'str_starts_with({string}, {string})', 'str_ends_with({string}, {string})',
        'strpos({string}, {string}) === 0', 'stripos({string}, {string}) !== false', 'in_array({scalar}, {list})',
        'in_array({scalar}, {list}, true)', 'in_array({scalar}, [1, 2, 7], true)', 'in_array({scalar}, [0, 7])',
        "in_array({scalar}, ['ant', 'bee', ''])", "in_array({scalar}, ['ant', '7'], true)",
        'in_array({status}, [Status::Open, Status::Void], true)', KEY_EXISTS,
    ],
    'list' => ['[{int}, {int}]', '[{int}, {scalar}, 7]', "[{int}, {int}, 'ant' => {any}]", '{list} + {list}'],
    'row' => [],
    'item' => ['{item}->parent ?? {item}'],
    'status' => [],
    'date' => ['min({date}, {date})', 'max({date}, {date})'],
];

/** Forms that few callbacks have. Some of them are never native, and must be recognised as such. */
const RARE_FORMS = [
    'int' => [
        'crc32({string})', 'substr_count({string}, {string})', 'strspn({string}, {string})', 'pow({int}, {shift})',
        'strnatcasecmp({string}, {string})', 'version_compare({string}, {string})', 'str_word_count({string})',
        'strrpos({string}, {string})', 'array_key_last({list})', 'count({list}, {shift})', 'intval({string}, 16)',
        'Item::twice(number: {int})', 'halved({int}, {int})', 'max(...array_values({list}))', '@({int} % {divisor})',
        '{item}->twice({int})', '{item}->{ {string} } ?? 0', 'Item::HIDDEN', 'func_num_args()', 'retired({int})',
        'Retired::LIMIT', 'switched({scalar})', 'rescued({int})', 'second({list})', 'counted()', 'Helps::one()',
    ],
    'float' => [
        'log({number})', 'log({number}, {number})', 'exp({number})', 'sin({number})', 'hypot({number}, {number})',
        'atan2({number}, {number})', 'pi()', 'round({number}, {int})', 'pow({number}, {number})',
    ],
    'string' => [
        "sprintf('%s', {scalar})", "sprintf('%05d %.2f%%', {scalar}, {scalar})", 'sprintf({string}, {scalar})',
        "sprintf('%-5s%3d', {scalar})", 'number_format({number}, {int} % 20)', 'implode({string}, {list})',
        'explode({string}, {string})[0]', 'explode({string}, {string}, {int})[0] ?? null', 'md5({string})',
        'strtr({string}, {string}, {string})', 'str_replace({string}, {string}, {string})', 'ucwords({string})',
        'strrev({string})', 'strstr({string}, {string})', 'basename({string}, {string})', 'dirname({string})',
        'preg_quote({string}, {string})', 'rawurlencode({string})', 'urldecode({string})', 'dechex({int})',
        'get_debug_type({any})', '{string} & {string}', 'rtrim({string}, {string})',
    ],
    'bool' => [
        'array_is_list({list})', 'boolval({any})', 'in_array({any}, {list}, {any})', '{date} < {date}',
        '{date} == {any}', '{list} === {list}', '{status} <= {status}', 'max({any}, {any}) === null',
    ],
    'list' => [
        '[(int) {int} => {int}, {int}, 1 => 7]', "[{string} . '' => {int}, '0' => {int}, {int}]", '(array) {any}',
        'array_keys({list})', '[[{int}], {int}]', "['ant' => {any}, 0 => {int}, {int}]",
    ],
];

/** Forms that give whatever type `{same}` has. */
const CHOICES = [
    '{bool} ? {same} : {same}',
    '{any} ? {same} : {same}',
    '{same} ?: {same}',
    '{same} ?? {same}',
    'match (true) { {bool} => {same}, {bool} => {same}, default => {same} }',
    'match ({int}) { 0, 1 => {same}, 2, 7, -1 => {same}, default => {same} }',
    "match ({string}) { 'ant', '7' => {same}, 'bee', '' => {same}, default => {same} }",
    'match ({status}) { Status::Open => {same}, Status::Paid, Status::Void => {same} }',
    // PHP 8.2's optimizer frees a value twice if it can tell that no arm matches.
    'match (itself({int}) & 3) { 0, 1 => {same}, 2 => {same} }',
];

/** What can be read from a variable `@` of each kind, by the type that it gives. */
const READINGS = [
    'int' => ['int' => ['@'], 'float' => ['(@ / 4)'], 'string' => ['"n@"'], 'bool' => ['(@ > 2)']],
    'float' => ['float' => ['@'], 'int' => ['((int) @)'], 'string' => ['"@ @"'], 'bool' => ['(@ < 1.5)']],
    'string' => ['string' => ['@', '@', '"<@>"'], 'int' => ['strlen(@)'], 'bool' => ["(@ < 'b')"]],
    'bool' => ['bool' => ['@']],
    'list' => ['list' => ['@'], 'int' => ['@[0]', '@[1]', "@['1']", '(@[2] ?? 0)', 'count(@)']],
    'status' => ['status' => ['@'], 'string' => ['@->value', '@->name'], 'int' => ['@->weight()']],
    'date' => ['date' => ['@'], 'bool' => ['(@ > SAMPLE_DATE)'], 'int' => ['(@ <=> SAMPLE_DATE)']],
    'row' => [
        'row' => ['@'],
        'int' => ["@['id']", "@['qty']", "@['tags'][0]", "@['owner']['id']", "(@['extra'] ?? 1)", "@['7']", '@[7]'],
        'float' => ["@['price']"],
        'string' => ["@['name']", "(@['owner']['name'] ?? 'nobody')", "@['status']->value"],
        'bool' => ["@['active']", "isset(@['extra'])", "empty(@['owner'])"],
        'list' => ["@['tags']"],
        'status' => ["@['status']"],
    ],
    'item' => [
        'item' => ['@'],
        'int' => [
            '@->id', '@->qty', '@->code', '@->tags[0]', '@->getId()', '@->getQty()', '@->getSecret()', '@->plus()',
            '@?->id', '(@->parent?->qty ?? 0)', '(@->parent?->getId() ?? 0)', '(@->extra ?? 1)', '(@->secret ?? -1)',
            '(@->level ?? -1)',
        ],
        'float' => ['@->price', '@->total()', '@->widened()'],
        'string' => ['@->name', '@->getName()', '@->status->value'],
        'bool' => ['@->active'],
        'list' => ['@->tags'],
        'status' => ['@->status'],
    ],
];

/** Ints that only some scopes or objects can read from an Item `@`, or that take recursion. */
const GUARDED_READINGS = ['@->secret', '@->level', '@->hidden()', '@->extra', '@->parent->id', '@->depth()'];

const CONSTANTS = [
    'int' => ['0', '1', '2', '3', '7', '(-1)', '100', 'LIMIT', '\LIMIT', 'Item::STEP', 'PHP_INT_SIZE'],
    'divisor' => ['2', '3', '7', '8', '10', '(-3)', '(-1)', '1', 'LIMIT', '4294967296'],
    'shift' => ['0', '1', '2', '3'],
    'index' => ['0', '0', '1'],
    'float' => ['0.5', '2.0', '(-1.25)', '0.1', 'M_PI'],
    'string' => ["'ant'", "'a'", "'bee'", "''", "'7'", "' '", 'PHP_EOL'],
    'bool' => ['true', 'false'],
    'list' => ['PRIMES', '[1, 2]'],
    'row' => ['SAMPLE_ROW'],
    'item' => [],
    'date' => ['SAMPLE_DATE'],
    'status' => ['Status::Open', 'Status::Paid', 'Status::FIRST'],
];

const UNIONS = [
    'number' => ['int', 'float'],
    'scalar' => ['int', 'int', 'float', 'string', 'string', 'bool'],
    'any' => ['int', 'float', 'string', 'bool', 'list', 'row', 'item', 'status'],
];

<?php

use PHPUnit\Framework\TestCase;

require_once __DIR__ . '/../src/Bill.php';

final class BillTest extends TestCase
{
    public function testCoffee(): void
    {
        $this->assertSame('coffee costs 2.5', Bill::line('coffee', 2.5));
    }

    public function testWater(): void
    {
        $this->assertSame('water is free', Bill::line('water', 0));
    }

    public function testATableFromAForm(): void
    {
        $this->assertSame('table 7', Bill::table('7'));
    }
}

<phpunit cacheResult="false">
  <testsuites>
    <testsuite name="cafe"><directory>tests</directory></testsuite>
  </testsuites>
</phpunit>

<?xml version="1.0"?>
<psalm xmlns="https://getpsalm.org/schema/config" errorLevel="1" findUnusedCode="false"
       ensureOverrideAttribute="false">
    <projectFiles>
        <directory name="src"/>
    </projectFiles>
    <plugins>
        <pluginClass class="Ds\Analysis\Psalm\Plugin"/>
    </plugins>
</psalm>

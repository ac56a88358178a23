package org.vcts.rig;

import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/**
 * The tests that run in real time. Those that judge timing or load the machine are isolated, and the others run three at
 * a time. As one suite they keep to one of Maven's two forks, and its name makes it the first to start. The other fork
 * runs the rest {@linkplain InSpareTime while these wait}.
 */
@Suite
@SelectPackages("org.vcts.rig")
@IncludeClassNamePatterns(".*" + AllLiveTests.SUFFIX)
@ConfigurationParameter(key = "junit.jupiter.execution.timeout.default", value = "8 m")
@ConfigurationParameter(key = "junit.jupiter.execution.parallel.enabled", value = "true")
@ConfigurationParameter(key = "junit.jupiter.execution.parallel.config.strategy", value = "fixed")
@ConfigurationParameter(key = "junit.jupiter.execution.parallel.config.fixed.parallelism", value = "3")
@ConfigurationParameter(key = "junit.jupiter.execution.parallel.config.fixed.max-pool-size", value = "3")
class AllLiveTests {
    static final String SUFFIX = "LiveTest";
}

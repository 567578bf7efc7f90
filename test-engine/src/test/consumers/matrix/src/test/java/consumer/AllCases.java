package consumer;

import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

@Suite
@SelectClasses({BothEndsTest.class, LenientTest.class, FactoryTest.class, IgnoringTest.class})
class AllCases {}

export { beanNamed, propertyOf } from '../../java/tags/beans.js'; // MOVED

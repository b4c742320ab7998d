// Vite 5 refuses a CommonJS config that names an ES module. Through this file, the plugin gets to say that it needs Vite 6.
module.exports = require('./vite.js')

// StateBadge gets its id as a prop. The messages load with the page that names them.
export default { dynamicIds: 'auto' }
